//! How much memory this process can still take.

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

/// The least of free memory, the cgroup's allowance and the address space that is left.
pub(crate) fn available() -> usize {
    let Ok(mut system) = System::new() else { return usize::MAX };
    let pid = sysinfo::Pid::from_u32(std::process::id());
    let memory_only = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let _ = system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, memory_only);
    let process = system.process(pid);
    let free = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let cgroup = process.and_then(|p| p.cgroup_limits()).map(|limits| limits.total_memory.saturating_sub(limits.rss));
    let addresses = address_space().map(|limit| limit.saturating_sub(process.map_or(0, |p| p.virtual_memory())));
    let least = [free, cgroup, addresses].into_iter().flatten().min();
    least.and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX)
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    [rlimit::Resource::AS, rlimit::Resource::DATA].iter().filter_map(|resource| resource.get_soft().ok()).min()
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}
