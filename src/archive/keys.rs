//! The laboratory's Ed25519 keys. The secret one is a PKCS #8 file that only its owner can read.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};

use ed25519_dalek::pkcs8::spki::der::pem::LineEnding;
use ed25519_dalek::pkcs8::{DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey, KeypairBytes};
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use serde::{Deserialize, Serialize};

use crate::disk::{self, read_file};
use crate::error::Error;

const LARGEST_KEY_FILE: u64 = 1 << 20;

/// Written as 64 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PublicKey(#[serde(with = "hex::serde")] pub(super) [u8; 32]);

impl PublicKey {
    /// A key as a user gives it: its digits, with any spaces, or a file with those or with its PEM form.
    pub fn from_argument(argument: &str) -> Result<PublicKey, Error> {
        let parse = |text: &str| {
            let digits =
                hex::decode(text.split_whitespace().collect::<String>()).ok().and_then(|bytes| bytes.try_into().ok());
            digits.or_else(|| Some(VerifyingKey::from_public_key_pem(text).ok()?.to_bytes())).map(PublicKey)
        };
        let key = parse(argument)
            .or_else(|| parse(&String::from_utf8(read_file(Path::new(argument), LARGEST_KEY_FILE).ok()?).ok()?));
        key.ok_or_else(|| {
            Error::plain(
                format!("`{argument}` is not a public key"),
                "give its 64 hexadecimal digits, or the laboratory's .pub file",
            )
        })
    }

    pub(super) fn has_signed(self, message: &[u8], signature: &[u8]) -> bool {
        let (key, signature) = (VerifyingKey::from_bytes(&self.0), Signature::from_slice(signature));
        key.ok().zip(signature.ok()).is_some_and(|(key, signature)| key.verify_strict(message, &signature).is_ok())
    }

    /// The start of its digits, which names its files.
    pub fn short(self) -> String {
        hex::encode(&self.0[..8])
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}

pub(super) struct SecretKey(SigningKey);

impl SecretKey {
    pub fn public(&self) -> PublicKey {
        PublicKey(self.0.verifying_key().to_bytes())
    }

    pub fn sign(&self, message: &[u8]) -> [u8; 64] {
        self.0.sign(message).to_bytes()
    }
}

/// The folder `keys`. Files are named after their key, so a new key never overwrites one.
pub(super) struct Keys(pub PathBuf);

impl Keys {
    pub fn path(&self, key: PublicKey, extension: &str) -> PathBuf {
        self.0.join(format!("{}.{extension}", key.short()))
    }

    pub fn create(&self) -> Result<SecretKey, Error> {
        let failure = |error: &dyn fmt::Display| Error::plain(format!("no key could be made: {error}"), "try again");
        let mut secret = [0; 32];
        getrandom::fill(&mut secret).map_err(|error| failure(&error))?;
        let key = SecretKey(SigningKey::from_bytes(&secret));
        // Without the public half it is the first version of PKCS #8, which every tool reads.
        let private = KeypairBytes { secret_key: secret, public_key: None }
            .to_pkcs8_pem(LineEnding::LF)
            .map_err(|error| failure(&error))?;
        let public = key.0.verifying_key().to_public_key_pem(LineEnding::LF).map_err(|error| failure(&error))?;
        let written = fs::create_dir_all(&self.0)
            .and_then(|()| disk::create_private(&self.path(key.public(), "key"), private.as_bytes()))
            .and_then(|()| disk::replace(&self.path(key.public(), "pub"), public.as_bytes()));
        written.map_err(|error| Error::io("write a key in", &self.0, &error))?;
        Ok(key)
    }

    pub fn load(&self, key: PublicKey) -> Result<SecretKey, Error> {
        let path = self.path(key, "key");
        let fix = "restore it from your backup, or work as its owner. If it is lost, `ponderal key replace --lost` starts a new one";
        let pem = read_file(&path, LARGEST_KEY_FILE).map_err(|misread| Error::plain(misread.cause, fix))?;
        let secret = SigningKey::from_pkcs8_pem(&String::from_utf8_lossy(&pem))
            .ok()
            .map(SecretKey)
            .filter(|secret| secret.public() == key);
        secret.ok_or_else(|| Error::plain(format!("{} is not the laboratory's signing key", path.display()), fix))
    }

    /// The public keys in the folder: the one in use, and those before it.
    pub fn public(&self) -> Vec<PublicKey> {
        let paths = fs::read_dir(&self.0).into_iter().flatten().flatten().map(|entry| entry.path());
        paths
            .filter(|path| path.extension().is_some_and(|extension| extension == "pub"))
            .filter_map(|path| PublicKey::from_argument(path.to_str()?).ok())
            .collect()
    }
}
