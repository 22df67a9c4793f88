//! How much memory this process can still take.

/// The least of what the machine, the process's limits and its control groups leave.
pub(super) fn available() -> usize {
    allowances().into_iter().flatten().min().and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX)
}

#[cfg(target_os = "linux")]
fn allowances() -> [Option<u64>; 4] {
    use rlimit::Resource;
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    let status = read("/proc/self/status");
    // `ulimit -v` counts all mappings, and `ulimit -d` only the private writable ones.
    let left = |limit: Resource, used| Some(limit.get_soft().ok()?.saturating_sub(linux::kibibytes(&status, used)?));
    [
        linux::kibibytes(&read("/proc/meminfo"), "MemAvailable:"),
        left(Resource::AS, "VmSize:"),
        left(Resource::DATA, "VmData:"),
        linux::left_in_control_groups(&read("/proc/self/cgroup"), "/sys/fs/cgroup".as_ref()),
    ]
}

/// A browser does not tell. It can address 4 GiB, and one on a phone may give far less.
#[cfg(target_family = "wasm")]
fn allowances() -> [Option<u64>; 1] {
    [Some(2 << 30)]
}

#[cfg(not(any(target_os = "linux", target_family = "wasm")))]
fn allowances() -> [Option<u64>; 1] {
    let Ok(mut system) = sysinfo::System::new() else { return [None] };
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    [Some(system.available_memory()).filter(|&bytes| bytes > 0)]
}

#[cfg(target_os = "linux")]
mod linux {
    use std::path::Path;

    /// The number after `key` at the start of a line.
    fn entry(text: &str, key: &str) -> Option<u64> {
        text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok())
    }

    pub(super) fn kibibytes(text: &str, key: &str) -> Option<u64> {
        entry(text, key)?.checked_mul(1024)
    }

    /// A group's limit holds for all groups below it, so each ancestor counts. Cached files give way, and count as free.
    pub(super) fn left_in_control_groups(memberships: &str, root: &Path) -> Option<u64> {
        let left_in = |line: &str| {
            let [_, controllers, path] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { return None };
            let (root, [limit, usage], cached) = match controllers {
                "" => (root.to_owned(), ["memory.max", "memory.current"], ["inactive_file ", "active_file "]),
                _ if controllers.split(',').any(|name| name == "memory") => (
                    root.join("memory"),
                    ["memory.limit_in_bytes", "memory.usage_in_bytes"],
                    ["total_inactive_file ", "total_active_file "],
                ),
                _ => return None,
            };
            let left = |group: &Path| {
                let read = |name: &str| std::fs::read_to_string(root.join(group).join(name)).unwrap_or_default();
                let limit = entry(&read(limit), "")?;
                let cached: u64 = cached.iter().filter_map(|key| entry(&read("memory.stat"), key)).sum();
                Some(limit.saturating_sub(entry(&read(usage), "").unwrap_or(0).saturating_sub(cached)))
            };
            Path::new(path.trim_start_matches('/')).ancestors().filter_map(left).min()
        };
        memberships.lines().filter_map(left_in).min()
    }

    #[test]
    fn the_tightest_ancestor_decides() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("a/memory.max", "1000\n"),
            ("a/memory.current", "700\n"),
            ("a/memory.stat", "anon 500\ninactive_file 150\nactive_file 50\n"),
            ("a/b/memory.max", "max\n"),
            ("a/b/c/memory.max", "900\n"),
            ("a/b/c/memory.current", "100\n"),
            ("memory/old/memory.limit_in_bytes", "300\n"),
            ("memory/old/memory.usage_in_bytes", "100\n"),
        ] {
            std::fs::create_dir_all(root.path().join(file).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(file), text).unwrap();
        }
        assert_eq!(left_in_control_groups("0::/a/b/c\n", root.path()), Some(500));
        assert_eq!(left_in_control_groups("4:cpu:/a\n3:memory:/old/inner\n", root.path()), Some(200));
        assert_eq!(left_in_control_groups("0::/elsewhere\n", root.path()), None);
    }
}
