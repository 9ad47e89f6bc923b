//! The laboratory's Ed25519 keys. The secret one is a PKCS #8 file that only its owner can read.

use std::fmt;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use ed25519_dalek::pkcs8::spki::der::pem::LineEnding;
use ed25519_dalek::pkcs8::{DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey, KeypairBytes};
use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use serde::{Deserialize, Serialize};

use crate::disk::{self, Entry, Source, read_file};
use crate::error::{Error, explain_io};

const LARGEST_KEY_FILE: u64 = 1 << 20;

/// Written as 64 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PublicKey(#[serde(with = "hex::serde")] pub(crate) [u8; 32]);

impl PublicKey {
    /// A key as a user gives it: its digits, with any spaces, or a file with those or with its PEM form.
    pub fn from_argument(argument: &str) -> Result<PublicKey, Error> {
        if let Some(key) = PublicKey::parse(argument) {
            return Ok(key);
        }
        PublicKey::read(Path::new(argument)).map_err(|error| {
            Error::plain(
                format!("`{argument}` is not a public key: {}", error.cause()),
                "give its 64 hexadecimal digits, or the laboratory's .pub file",
            )
        })
    }

    fn read(path: &Path) -> Result<PublicKey, Error> {
        let bytes = read_file(path, LARGEST_KEY_FILE)?;
        text_of(&bytes).and_then(|text| PublicKey::parse(&text)).ok_or_else(|| {
            Error::plain(format!("{} holds no public key", path.display()), "restore it from your backup")
        })
    }

    fn parse(text: &str) -> Option<PublicKey> {
        let digits: String = text.split(is_blank).collect();
        let bytes = hex::decode(digits).ok().and_then(|bytes| bytes.try_into().ok());
        bytes.or_else(|| Some(VerifyingKey::from_public_key_pem(&tidy_pem(text)).ok()?.to_bytes())).map(PublicKey)
    }

    pub(crate) fn has_signed(self, message: &[u8], signature: &[u8]) -> bool {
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

pub(crate) struct SecretKey(SigningKey);

impl SecretKey {
    pub fn public(&self) -> PublicKey {
        PublicKey(self.0.verifying_key().to_bytes())
    }

    pub fn sign(&self, message: &[u8]) -> [u8; 64] {
        self.0.sign(message).to_bytes()
    }
}

/// The folder `keys`. Files are named after their key, so a new key never overwrites one.
#[derive(Clone, Debug)]
pub(crate) struct Keys(pub PathBuf);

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
        let secret = text_of(&pem)
            .and_then(|text| SigningKey::from_pkcs8_pem(&tidy_pem(&text)).ok())
            .map(SecretKey)
            .filter(|secret| secret.public() == key);
        secret.ok_or_else(|| Error::plain(format!("{} is not the laboratory's signing key", path.display()), fix))
    }

    /// Deletes a secret key, if it is still there.
    pub fn delete(&self, key: PublicKey) -> Result<(), Error> {
        let path = self.path(key, "key");
        match fs::remove_file(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(Error::plain(
                format!("the old key could not be deleted: {}", explain_io(&error).0),
                format!("delete {} yourself", path.display()),
            )),
            _ => Ok(()),
        }
    }

    pub fn files(&self, extension: &str) -> Result<Vec<Entry>, Error> {
        let mut entries = disk::entries(&self.0)?;
        entries.retain(|entry| !entry.is_litter && entry.has_ending(extension));
        Ok(entries)
    }

    /// The public keys in the folder: the one in use, and those before it. Or, for each, why it cannot be had.
    pub fn public(&self) -> Vec<Result<PublicKey, Error>> {
        match self.files("pub") {
            Ok(files) => files.iter().map(|file| PublicKey::read(&file.path)).collect(),
            Err(error) => vec![Err(error)],
        }
    }
}

/// A key file's text, however it was saved. Where it is no text, the caller says that it is no key.
fn text_of(bytes: &[u8]) -> Option<String> {
    Source::decode(String::new(), bytes).ok().map(|source| source.text)
}

/// A byte-order mark that was pasted along is as invisible as a space.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Without the indents and empty lines that editors and mail programs add, which PEM forbids.
fn tidy_pem(text: &str) -> String {
    let lines = text.lines().map(|line| line.trim_matches(is_blank));
    lines.filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect()
}
