//! The real program on a pseudo-terminal. The tests use bash, and read `/proc`.

#![cfg(test)]
#![cfg(target_os = "linux")]

mod display;
mod endings;
mod input;
mod job_control;
mod link;
mod process;
mod pty;
mod stories;
mod tables;
mod walk;
