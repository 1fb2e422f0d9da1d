//! What the kernel knows of a process.

use std::fs;

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

#[derive(Clone, Copy)]
pub struct Process(pub i32);

impl Process {
    pub fn signal(self, signal: Signal) {
        kill_process(Pid::from_raw(self.0).unwrap(), signal).unwrap();
    }

    pub fn kill_group(self) {
        kill_process_group(Pid::from_raw(self.0).unwrap(), Signal::KILL).ok();
    }

    pub fn is_stopped(self) -> bool {
        self.status("State").iter().any(|state| state.starts_with('T'))
    }

    /// One that has ended stays listed until its parent asks after it.
    pub fn has_ended(self) -> bool {
        self.status("State").iter().all(|state| state.starts_with(['Z', 'X']))
    }

    /// How often each thread has gone to sleep, if all sleep now.
    pub fn naps(self) -> Option<Vec<String>> {
        let asleep = self.status("State").iter().all(|state| state.starts_with('S'));
        asleep.then(|| self.status("voluntary_ctxt_switches"))
    }

    /// A field's value for each thread.
    fn status(self, field: &str) -> Vec<String> {
        let value = |thread: fs::DirEntry| {
            let status = fs::read_to_string(thread.path().join("status")).ok()?;
            let line = status.lines().find_map(|line| line.strip_prefix(field))?;
            Some(line.trim_start_matches([':', '\t']).to_owned())
        };
        let threads = fs::read_dir(format!("/proc/{}/task", self.0));
        threads.into_iter().flatten().flatten().filter_map(value).collect()
    }
}
