//! Puts a command line in the order that clap reads: a command, its flags, and one expression.
//!
//! People leave out the command and the quotes, and start an expression with a minus. clap could take
//! such words only by taking every flag after them too.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::{Arg, Command};

use crate::expression::{is_name, nearest};
use crate::strategy::usage_error;

const DEFAULT_COMMAND: &str = "eval";

pub struct Words {
    pub arguments: Vec<OsString>,
    /// Whether it is only a guess that the words are an expression. If they are none, that is bad usage.
    pub is_guess: bool,
    /// Whether a shell may have put the names of files for a `*`.
    pub names_a_file: bool,
}

/// `given` is the command line without the program's name.
pub fn arrange(program: &Command, given: Vec<OsString>) -> Words {
    let (mut flags, mut words) = split(program, &given);
    let first = words.first().map(|word| word.to_string_lossy().into_owned()).unwrap_or_default();
    let commands = || program.get_subcommands().map(Command::get_name).chain(["help"]);
    let is_command = commands().any(|command| command == first);
    let is_strange =
        !first.is_empty() && first.chars().all(|c| c.is_ascii_alphabetic()) && !is_name(&first);
    let asks_about_program = words.is_empty() && flags.iter().any(|flag| is_about_program(flag));
    // clap answers these itself, and names the nearest command.
    let is_mistyped = is_strange && !is_command && nearest(&first, commands()).is_some();
    let mut arguments = vec![program.get_name().into()];
    if asks_about_program || is_mistyped || matches!(&*first, "help" | "completions") {
        arguments.extend(given);
        return Words { arguments, is_guess: false, names_a_file: false };
    }
    arguments.push(if is_command { words.remove(0) } else { DEFAULT_COMMAND.into() });
    arguments.append(&mut flags);
    if matches!(&*first, "solve" | "matrix") {
        // These take no expression, so their words stay apart.
        arguments.extend(["--".into()].into_iter().chain(words));
        return Words { arguments, is_guess: false, names_a_file: false };
    }
    if !words.is_empty() {
        arguments.extend(["--".into(), words.join(OsStr::new(" "))]);
    }
    let is_guess = words.len() > 1 || (is_strange && !is_command);
    let names_a_file = words.iter().any(|word| word != "/" && Path::new(word).exists());
    Words { arguments, is_guess, names_a_file }
}

fn is_about_program(flag: &OsStr) -> bool {
    ["-h", "--help", "-V", "--version"].iter().any(|known| flag == *known)
}

/// The flags with their values, and the other words.
fn split(program: &Command, given: &[OsString]) -> (Vec<OsString>, Vec<OsString>) {
    let known = |name: &str| -> Option<&Arg> {
        let mut all = program.get_subcommands().flat_map(Command::get_arguments);
        all.find(|flag| flag.get_long() == Some(name))
    };
    let (mut flags, mut words) = (Vec::new(), Vec::new());
    let mut given = given.iter().cloned();
    while let Some(word) = given.next() {
        let text = word.to_string_lossy().into_owned();
        let name = text.trim_start_matches(['-', '–', '—']);
        if text == "--" {
            words.extend(given.by_ref());
        } else if text.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
        {
            let takes_value = known(name).is_some_and(|flag| flag.get_action().takes_values());
            flags.push(word);
            flags.extend(takes_value.then(|| given.next()).flatten());
        } else if is_about_program(&word) {
            flags.push(word);
        } else if name != text && known(name).is_some() && !is_name(name) {
            usage_error::<()>(&format!("unexpected argument '{text}': did you mean '--{name}'?"));
        } else {
            words.push(word);
        }
    }
    (flags, words)
}
