//! Results that are computed once, by computations that can fail.
//!
//! No lock is held while computing: a thread that waited for another could not honour its own budget.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::Result;

/// One value.
pub(crate) struct Cached<T>(OnceLock<T>);

impl<T> Cached<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.get()
    }

    pub(crate) fn into_inner(self) -> Option<T> {
        self.0.into_inner()
    }

    pub(crate) fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(compute)
    }

    pub(crate) fn get_or_compute(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        match self.0.get() {
            Some(value) => Ok(value),
            None => compute().map(|value| self.0.get_or_init(|| value)),
        }
    }
}

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Cached(OnceLock::new())
    }
}

/// One value for each of a few keys.
pub(crate) struct CachedByKey<K, T>(Mutex<Vec<(K, Arc<T>)>>);

impl<K: PartialEq + Clone, T> CachedByKey<K, T> {
    /// The value that was computed first.
    pub(crate) fn first(&self) -> Option<Arc<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).first().map(|(_, value)| value.clone())
    }

    pub(crate) fn has(&self, key: &K) -> bool {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().any(|(known, _)| known == key)
    }

    pub(crate) fn get_or_compute(&self, key: &K, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries().iter().find(|(known, _)| known == key) {
            return Ok(value.clone());
        }
        let value = Arc::new(compute()?);
        entries().push((key.clone(), value.clone()));
        Ok(value)
    }
}

impl<K, T> Default for CachedByKey<K, T> {
    fn default() -> Self {
        CachedByKey(Mutex::new(Vec::new()))
    }
}
