//! The record of how a cover was made.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The options, seed and version that made a cover. The `json`, `packed` and picture formats record it.
///
/// It displays as the command that makes the cover again, in that version.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Origin {
    command: String,
    options: Arc<BTreeMap<String, Value>>,
    seed: u64,
    sample: u64,
    version: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sampler: Option<String>,
}

impl Origin {
    /// Options are named as on the command line. Those that are null or false are left out.
    pub(crate) fn new(command: &str, options: impl IntoIterator<Item = (&'static str, Value)>, seed: u64) -> Self {
        let set = options.into_iter().filter(|(_, value)| !matches!(value, Value::Null | Value::Bool(false)));
        let options = Arc::new(set.map(|(name, value)| (name.to_owned(), value)).collect());
        Self {
            command: command.to_owned(),
            options,
            seed,
            sample: 0,
            version: crate::support::VERSION.to_owned(),
            sampler: None,
        }
    }

    pub(crate) fn of_sample(&self, sample: u64) -> Self {
        Self { sample, ..self.clone() }
    }

    pub(crate) fn with_sampler(self, sampler: Option<&str>) -> Self {
        Self { sampler: sampler.map(str::to_owned), ..self }
    }

    /// Whether the command has this option.
    #[cfg(feature = "draw")]
    pub(crate) fn has(&self, option: &str) -> bool {
        self.options.contains_key(option)
    }

    /// How a uniform tour was drawn: `exact` or `rotations`. Other covers have none.
    pub fn sampler(&self) -> Option<&str> {
        self.sampler.as_deref()
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Which sample of the seed it is, from 0.
    pub fn sample(&self) -> u64 {
        self.sample
    }

    /// The version of `tourneys` that made it. A seed repeats a tour within one version only.
    pub fn version(&self) -> &str {
        &self.version
    }
}

impl std::fmt::Display for Origin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "tourneys {}", self.command)?;
        for (name, value) in self.options.iter() {
            match value {
                Value::Bool(true) => write!(f, " --{name}")?,
                Value::String(text) => write!(f, " --{name}={text}")?,
                value => write!(f, " --{name}={value}")?,
            }
        }
        write!(f, " --seed={}", self.seed)?;
        if self.sample > 0 {
            write!(f, " --first={}", self.sample)?;
        }
        Ok(())
    }
}
