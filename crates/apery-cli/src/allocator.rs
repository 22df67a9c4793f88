//! The last line of defence for memory. The engines book their large allocations in the budget; if another one
//! fails all the same, Rust would abort. The command ends with the exit status of a limit instead.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, which calls a function when it has no memory left. That function must not unwind.
pub struct Guarded(pub fn());

impl Guarded {
    #[inline(always)]
    fn checked(&self, memory: *mut u8, size: usize) -> *mut u8 {
        if memory.is_null() {
            self.0();
        } else if size >= 3 << 20 {
            prefer_huge_pages(memory, size);
        }
        memory
    }
}

/// Lets the heap grow and shrink in large steps, since in a short run the calls to the system are a tenth of the time.
pub fn take_large_steps() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, mebibytes) in [(libc::M_TOP_PAD, 8), (libc::M_TRIM_THRESHOLD, 32), (libc::M_MMAP_THRESHOLD, 3)] {
        // SAFETY: these settings change only when the allocator asks the system for memory.
        unsafe { libc::mallopt(setting, mebibytes << 20) };
    }
}

/// Faulting in a large block by small pages can cost more than the work done in it.
#[cfg(target_os = "linux")]
fn prefer_huge_pages(memory: *mut u8, size: usize) {
    let offset = memory.addr() % 4096;
    // SAFETY: this advice changes neither the contents nor the validity of any memory, and may be refused.
    unsafe { libc::madvise(memory.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: each call is passed on unchanged to `System`, and its result is returned unchanged or not at all.
// Nothing here unwinds.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.checked(unsafe { System.realloc(memory, layout, size) }, size)
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
