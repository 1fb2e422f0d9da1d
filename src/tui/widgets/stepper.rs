//! The place in a [`Trace`], and the keys that move it.

use crate::present::Trace;
use crate::tui::keys::Command;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Stepper {
    /// The finished work is shown, and nobody has stepped. Going forward starts from the beginning.
    #[default]
    Idle,
    At(usize),
    /// After the last step, and still so if the trace is replaced by a longer one.
    End,
}

impl Stepper {
    pub(in crate::tui) const START: Self = Self::At(0);

    pub(in crate::tui) fn at(position: usize, trace: &impl Trace) -> Self {
        if position < trace.step_count() { Self::At(position) } else { Self::End }
    }

    /// How many steps are shown as taken.
    pub(in crate::tui) fn position(self, trace: &impl Trace) -> usize {
        match self {
            Self::At(position) => position.min(trace.step_count()),
            Self::Idle | Self::End => trace.step_count(),
        }
    }

    /// The position, if the user has stepped to it.
    pub(in crate::tui) fn stepped(self, trace: &impl Trace) -> Option<usize> {
        (self != Self::Idle).then(|| self.position(trace))
    }

    /// Says whether the command is one for stepping.
    pub(in crate::tui) fn handle(&mut self, command: Command, trace: &impl Trace) -> bool {
        let forward_from = self.stepped(trace).unwrap_or(0);
        let back_from = self.position(trace);
        let position = match command {
            Command::Next => forward_from + 1,
            Command::NextGroup => trace.jump_forward(forward_from),
            Command::Previous => back_from.saturating_sub(1),
            Command::PreviousGroup => trace.jump_back(back_from),
            Command::First => 0,
            Command::Last => trace.step_count(),
            _ => return false,
        };
        *self = Self::at(position, trace);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::Filling;

    const SIX_STEPS: Filling = Filling { word_length: 3 };

    fn after(mut stepper: Stepper, command: Command) -> Stepper {
        assert!(stepper.handle(command, &SIX_STEPS));
        stepper
    }

    #[test]
    fn from_the_finished_work_forward_starts_over_and_back_undoes_the_last_step() {
        assert_eq!(after(Stepper::Idle, Command::Next), Stepper::At(1));
        assert_eq!(after(Stepper::Idle, Command::Previous), Stepper::At(5));
    }

    #[test]
    fn the_end_stays_the_end_of_a_longer_trace() {
        let end = after(after(Stepper::At(5), Command::Next), Command::Next);
        assert_eq!(end.position(&Filling { word_length: 4 }), 10);
    }
}
