//! For Mímico's own tests. It may change in any release.

use crate::Config;

/// For grammars that are odd on purpose: `compile` tells cargo of no warning.
pub fn without_warnings(mut config: Config) -> Config {
    config.hides_warnings = true;
    config
}
