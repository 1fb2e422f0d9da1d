//! Telling whether a file has changed, without keeping a copy of it.

use serde::{Deserialize, Serialize};

/// A digest of a file's bytes. Drafts store it, so it must be the same in every release.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fingerprint(String);

impl Fingerprint {
    /// The 64-bit FNV-1a hash. The standard library's hashers may change between versions.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
        const PRIME: u64 = 0x0100_0000_01b3;
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(PRIME);
        Self(format!("{:016x}", bytes.iter().fold(OFFSET_BASIS, mix)))
    }

    /// One that matches no file.
    pub(super) fn unknown() -> Self {
        Self("unknown".to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_published_hash() {
        assert_eq!(Fingerprint::of(b"foobar").0, "85944171f73967e8");
    }
}
