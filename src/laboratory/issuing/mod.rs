//! Adding records to the archive: certificates, their amendments and withdrawals, and new keys.

mod certificate;
mod decision;
mod new_key;
mod subject;

pub(crate) use certificate::{Issued, Request, issue, issued_as, withdraw};
pub(crate) use decision::{Decision, Noted};
pub(crate) use new_key::{Loss, key, replace_key};
pub(crate) use subject::{Outlook, outlook};
