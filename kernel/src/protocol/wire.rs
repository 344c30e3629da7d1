//! Messages as signed frames.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{Header, JupyterMessage, JupyterMessageContent};
use serde_json::{Value, json};
use sha2::Sha256;

const DELIMITER: &[u8] = b"<IDS|MSG>";
/// How many signatures are remembered, to refuse a message that is sent again.
const REMEMBERED: usize = 4096;

/// A request whose signature holds.
pub struct Request {
    identities: Vec<Bytes>,
    /// Echoed byte for byte as the parent of every answer.
    header: Bytes,
    pub kind: String,
    pub content: serde_json::Result<JupyterMessageContent>,
}

/// Signs and checks the messages of one kernel.
pub struct Wire {
    key: Option<Hmac<Sha256>>,
    session: String,
    seen: Mutex<VecDeque<Vec<u8>>>,
}

impl Wire {
    /// An empty key turns signing off, as the protocol says.
    pub fn new(scheme: &str, key: &str) -> Result<Self> {
        ensure!(key.is_empty() || scheme == "hmac-sha256", "the signature scheme is {scheme:?}, not hmac-sha256");
        let key = if key.is_empty() { None } else { Some(Hmac::new_from_slice(key.as_bytes())?) };
        Ok(Self { key, session: uuid::Uuid::new_v4().to_string(), seen: Mutex::default() })
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        Some(parts.iter().fold(self.key.clone()?, |mac, part| mac.chain_update(part)))
    }

    pub fn decode(&self, frames: &[Bytes]) -> Result<Request> {
        let start = frames.iter().position(|frame| frame == DELIMITER).context("it has no delimiter")?;
        let [signature, header, _parent, _metadata, content, ..] = &frames[start + 1..] else {
            bail!("it has too few frames");
        };
        if let Some(digest) = self.digest(&frames[start + 2..start + 6]) {
            let signature = hex::decode(signature).unwrap_or_default();
            ensure!(digest.verify_slice(&signature).is_ok(), "its signature is wrong");
            let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
            ensure!(!seen.contains(&signature), "it was sent before");
            seen.push_front(signature);
            seen.truncate(REMEMBERED);
        }
        let fields: Value = serde_json::from_slice(header).context("its header is not JSON")?;
        let kind = fields["msg_type"].as_str().context("its header has no msg_type")?.to_owned();
        let content = serde_json::from_slice(content)
            .and_then(|content| JupyterMessageContent::from_type_and_content(&kind, with_defaults(&kind, content)));
        Ok(Request { identities: frames[..start].to_vec(), header: header.clone(), kind, content })
    }

    /// The frames of an answer to the client that sent `request`.
    pub fn reply(&self, request: &Request, content: JupyterMessageContent) -> Vec<Bytes> {
        self.encode(request.identities.clone(), request, content)
    }

    /// The frames of a message to all clients, caused by `request`.
    pub fn broadcast(&self, request: &Request, content: JupyterMessageContent) -> Vec<Bytes> {
        self.encode(vec![content.message_type().to_owned().into()], request, content)
    }

    fn encode(&self, mut frames: Vec<Bytes>, parent: &Request, content: JupyterMessageContent) -> Vec<Bytes> {
        let JupyterMessage { header, content, .. } = JupyterMessage::new(content, None);
        let header = Header { username: "kernel".to_owned(), session: self.session.clone(), ..header };
        let mut content = json!(content);
        // Clients validate outputs against a schema that has no place for a null.
        if let Some(fields) = content.as_object_mut() {
            fields.retain(|_, value| !value.is_null());
        }
        let parts = [json!(header).to_string().into(), parent.header.clone(), "{}".into(), content.to_string().into()];
        let signature = self.digest(&parts).map(|digest| hex::encode(digest.finalize().into_bytes()));
        frames.extend([DELIMITER.into(), signature.unwrap_or_default().into()]);
        frames.extend(parts);
        frames
    }
}

/// Fills in the fields that the protocol lets a client omit, and `jupyter-protocol` requires.
fn with_defaults(kind: &str, mut content: Value) -> Value {
    if let Some(fields) = content.as_object_mut() {
        let defaults = match kind {
            "execute_request" => vec![("silent", json!(false)), ("store_history", json!(true))],
            "history_request" => {
                vec![("output", json!(false)), ("raw", json!(true)), ("unique", json!(false)), ("n", json!(i32::MAX))]
            }
            "shutdown_request" => vec![("restart", json!(false))],
            _ => Vec::new(),
        };
        for (name, default) in defaults {
            fields.entry(name).or_insert(default);
        }
    }
    content
}
