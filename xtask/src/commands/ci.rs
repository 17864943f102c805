//! Runs the script that CI runs, so that the two cannot differ.

use std::process::Command;

use anyhow::{Context, Result, ensure};

pub fn run() -> Result<()> {
    let status = Command::new("bash").arg(".ci/run").current_dir(super::ROOT).status();
    ensure!(status.context("cannot start bash")?.success(), "a check failed");
    Ok(())
}
