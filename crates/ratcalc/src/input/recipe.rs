//! Which earlier lines a line at the prompt needs.
//!
//! This goes by the words alone, since parsing may take long arithmetic. It may keep a line too many.

use std::collections::BTreeSet;

use crate::expression::{ANS, words};

/// The lines that were answered.
#[derive(Default)]
pub struct Transcript(Vec<String>);

impl Transcript {
    pub fn push(&mut self, text: String) {
        self.0.push(text);
    }

    /// The earlier lines that `text` depends on, and then `text`, each with its end of line.
    pub fn script(&self, text: &str) -> String {
        let mut needed = BTreeSet::new();
        note_needs(text, &mut needed);
        let mut lines = vec![text];
        for earlier in self.0.iter().rev() {
            if needed.is_empty() {
                break;
            }
            let assigns = |(word, is_target): (String, bool)| is_target && needed.contains(&word);
            if words(earlier).into_iter().any(assigns) | needed.remove(ANS) {
                note_needs(earlier, &mut needed);
                lines.push(earlier);
            }
        }
        lines.iter().rev().flat_map(|line| [line, "\n"]).collect()
    }
}

/// From the names that are needed after a line to those that are needed before it.
fn note_needs(text: &str, needed: &mut BTreeSet<String>) {
    let (targets, read): (Vec<_>, Vec<_>) =
        words(text).into_iter().partition(|(_, is_target)| *is_target);
    // A loop may run no step, and then what it assigns keeps its value.
    let has_loop = read.iter().any(|(word, _)| word.eq_ignore_ascii_case("repeat"));
    for (target, _) in targets {
        if has_loop {
            needed.insert(target)
        } else {
            needed.remove(&target)
        };
    }
    for (word, _) in read {
        needed.insert(if word.eq_ignore_ascii_case(ANS) { ANS.into() } else { word });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_assignment_outside_a_loop_hides_an_earlier_one() {
        let lines = ["x = 0", "x = 1", "y = 5", "repeat 0 { x = 2 }"].map(String::from);
        assert_eq!(Transcript(lines.into()).script("x"), "x = 1\nrepeat 0 { x = 2 }\nx\n");
    }
}
