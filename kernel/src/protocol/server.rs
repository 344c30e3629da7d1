//! The conversation with clients: busy, input, outputs, reply, idle.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use bytes::Bytes;
use jupyter_protocol::{
    CommClose, CommInfoReply, CompleteReply, ConnectionInfo, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest,
    ExecutionCount, HistoryEntry, HistoryReply, HistoryRequest, InspectReply, InterruptReply,
    JupyterMessageContent as Content, KernelInfoReply, ReplyError, ReplyStatus, ShutdownReply, Status, UnknownMessage,
};
use serde_json::json;
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::sync::oneshot;

use super::sockets::{Outbox, Sockets};
use super::wire::{Request, Wire};
use super::{Language, Outcome, Outputs};

/// Time for the last replies to leave.
const LINGER: Duration = Duration::from_millis(30);

/// Serves until a client or a signal asks the kernel to end.
pub async fn serve(connection: &ConnectionInfo, sockets: Sockets, language: impl Language) -> Result<()> {
    let wire = Arc::new(Wire::new(&connection.signature_scheme, &connection.key)?);
    let Sockets { shell, mut control, iopub } = sockets;
    let (info, interrupt) = (language.info(), language.interrupter());
    let responder = |replies| Responder { wire: wire.clone(), replies, iopub: iopub.clone(), info: info.clone() };
    let controller = responder(control.replies);
    let shell = Shell {
        responder: responder(shell.replies),
        requests: shell.requests,
        abandoned: VecDeque::new(),
        history: Vec::new(),
        language,
    };
    let (running, mut ended) = oneshot::channel::<()>();
    std::thread::Builder::new().name("shell".to_owned()).stack_size(64 << 20).spawn(move || {
        shell.run();
        drop(running);
    })?;

    let mut sigint = signal(SignalKind::interrupt())?;
    let mut sigterm = signal(SignalKind::terminate())?;
    loop {
        tokio::select! {
            Some(frames) = control.requests.recv() => {
                let Some(request) = controller.accept(&frames) else { continue };
                if let Ok(Content::InterruptRequest(_)) = request.content {
                    interrupt();
                    controller.answer(&request, || Some(InterruptReply::default().into()));
                } else {
                    controller.answer(&request, || controller.common(&request));
                }
                if is_shutdown(&request) {
                    break;
                }
            }
            _ = sigint.recv() => interrupt(),
            _ = sigterm.recv() => break,
            _ = &mut ended => break,
        }
    }
    tokio::time::sleep(LINGER).await;
    Ok(())
}

fn is_shutdown(request: &Request) -> bool {
    matches!(request.content, Ok(Content::ShutdownRequest(_)))
}

/// Answers on one channel.
#[derive(Clone)]
struct Responder {
    wire: Arc<Wire>,
    replies: Outbox,
    iopub: Outbox,
    info: KernelInfoReply,
}

impl Responder {
    fn accept(&self, frames: &[Bytes]) -> Option<Arc<Request>> {
        use std::io::Write;
        let log = |error: &anyhow::Error| drop(writeln!(std::io::stderr(), "gorenstein: ignored a message: {error}"));
        self.wire.decode(frames).inspect_err(log).ok().map(Arc::new)
    }

    fn publish(&self, request: &Request, content: impl Into<Content>) {
        let _ = self.iopub.send(self.wire.broadcast(request, content.into()));
    }

    fn answer(&self, request: &Request, work: impl FnOnce() -> Option<Content>) {
        self.publish(request, Status::busy());
        let reply = catch_unwind(AssertUnwindSafe(work))
            .unwrap_or_else(|_| refusal(request, "the kernel failed on this request; its log has the details"));
        if let Some(reply) = reply {
            let _ = self.replies.send(self.wire.reply(request, reply));
        }
        self.publish(request, Status::idle());
    }

    /// The reply to a request that needs no language.
    fn common(&self, request: &Request) -> Option<Content> {
        match &request.content {
            Ok(Content::KernelInfoRequest(_)) => Some(self.info.clone().into()),
            Ok(Content::CommInfoRequest(_)) => Some(CommInfoReply::default().into()),
            Ok(Content::ShutdownRequest(asked)) => {
                Some(ShutdownReply { restart: asked.restart, ..Default::default() }.into())
            }
            Ok(Content::CommOpen(open)) => {
                self.publish(request, CommClose { comm_id: open.comm_id.clone(), data: Default::default() });
                None
            }
            Ok(_) => refusal(request, &format!("this kernel does not take {} on this channel", request.kind)),
            Err(error) => refusal(request, &format!("malformed {}: {error}", request.kind)),
        }
    }
}

/// An error reply, if the message is of a kind that has replies.
fn refusal(request: &Request, reason: &str) -> Option<Content> {
    let msg_type = format!("{}_reply", request.kind.strip_suffix("_request")?);
    let content = json!({"status": "error", "ename": "BadRequest", "evalue": reason, "traceback": [reason]});
    Some(Content::UnknownMessage(UnknownMessage { msg_type, content }))
}

/// Takes the requests of the shell channel, one at a time.
struct Shell<L> {
    responder: Responder,
    requests: UnboundedReceiver<Vec<Bytes>>,
    /// Requests that were waiting when a cell failed. The cells among them are not run.
    abandoned: VecDeque<Vec<Bytes>>,
    history: Vec<String>,
    language: L,
}

impl<L: Language> Shell<L> {
    fn run(mut self) {
        let responder = self.responder.clone();
        loop {
            let abandoned = !self.abandoned.is_empty();
            let Some(frames) = self.abandoned.pop_front().or_else(|| self.requests.blocking_recv()) else { return };
            let Some(request) = responder.accept(&frames) else { continue };
            responder.answer(&request, || self.reply(&request, abandoned));
            if is_shutdown(&request) {
                return;
            }
        }
    }

    fn reply(&mut self, request: &Arc<Request>, abandoned: bool) -> Option<Content> {
        Some(match &request.content {
            Ok(Content::ExecuteRequest(_)) if abandoned => self.execute_reply(ReplyStatus::Aborted, None),
            Ok(Content::ExecuteRequest(cell)) => self.execute(request, cell),
            Ok(Content::CompleteRequest(asked)) => self.complete(&asked.code, asked.cursor_pos).into(),
            Ok(Content::InspectRequest(asked)) => {
                let data = self.language.inspect(&asked.code, byte_offset(&asked.code, asked.cursor_pos));
                InspectReply { found: data.is_some(), data: data.unwrap_or_default(), ..Default::default() }.into()
            }
            Ok(Content::IsCompleteRequest(asked)) => {
                let mut content = json!(self.language.is_complete(&asked.code));
                // The protocol has `indent` only for incomplete code.
                if content["status"] != "incomplete" {
                    content.as_object_mut()?.remove("indent");
                }
                Content::UnknownMessage(UnknownMessage { msg_type: "is_complete_reply".to_owned(), content })
            }
            Ok(Content::HistoryRequest(asked)) => self.recall(asked).into(),
            _ => return self.responder.common(request),
        })
    }

    fn count(&self) -> ExecutionCount {
        ExecutionCount::new(self.history.len())
    }

    fn execute(&mut self, request: &Arc<Request>, cell: &ExecuteRequest) -> Content {
        if cell.store_history && !cell.silent {
            self.history.push(cell.code.clone());
        }
        let (responder, parent, silent, count) = (self.responder.clone(), request.clone(), cell.silent, self.count());
        let outputs: Outputs = Arc::new(move |mut content| {
            if let Content::ExecuteResult(result) = &mut content {
                result.execution_count = count;
            }
            if !silent {
                responder.publish(&parent, content);
            }
        });
        outputs(ExecuteInput { code: cell.code.clone(), execution_count: count }.into());
        let Outcome { error, interrupted } = self.language.execute(&cell.code, outputs.clone());
        if (error.is_some() || interrupted) && cell.stop_on_error && !silent {
            self.abandoned.extend(std::iter::from_fn(|| self.requests.try_recv().ok()));
        }
        let Some(error) = error else { return self.execute_reply(ReplyStatus::Ok, None) };
        let ReplyError { ename, evalue, traceback } = error.clone();
        outputs(ErrorOutput { ename, evalue, traceback }.into());
        self.execute_reply(ReplyStatus::Error, Some(error))
    }

    fn execute_reply(&self, status: ReplyStatus, error: Option<ReplyError>) -> Content {
        let (execution_count, user_expressions) = (self.count(), Some(Default::default()));
        ExecuteReply { status, execution_count, payload: Vec::new(), user_expressions, error: error.map(Box::new) }
            .into()
    }

    fn complete(&mut self, code: &str, cursor: usize) -> CompleteReply {
        let found = self.language.complete(code, byte_offset(code, cursor));
        let characters = |offset| code.get(..offset).map_or(cursor, |text: &str| text.chars().count());
        let (start, end) = (characters(found.span.start), characters(found.span.end));
        let typed = |(text, kind): &(String, &str)| json!({"start": start, "end": end, "text": text, "type": kind});
        let types = found.candidates.iter().map(typed).collect();
        CompleteReply {
            matches: found.candidates.into_iter().map(|(text, _)| text).collect(),
            cursor_start: start,
            cursor_end: end,
            metadata: [("_jupyter_types_experimental".to_owned(), types)].into_iter().collect(),
            ..Default::default()
        }
    }

    /// The inputs of this session. Outputs are not kept.
    fn recall(&self, asked: &HistoryRequest) -> HistoryReply {
        let mut cells: Vec<_> = (1..).zip(&self.history).collect();
        let (keep, with_output) = match *asked {
            HistoryRequest::Range { start, stop, output, .. } => {
                cells.retain(|&(line, _)| line >= start && (stop <= 0 || line < stop));
                (i32::MAX, output)
            }
            HistoryRequest::Tail { n, output, .. } => (n, output),
            HistoryRequest::Search { ref pattern, unique, n, output, .. } => {
                let is_last = |line, code| !self.history[line as usize..].contains(code);
                cells.retain(|&(line, code)| matches_glob(pattern, code) && (!unique || is_last(line, code)));
                (n, output)
            }
        };
        let entry = |&(line, code): &(i32, &String)| match with_output {
            true => HistoryEntry::InputOutput(1, line as usize, (code.clone(), String::new())),
            false => HistoryEntry::Input(1, line as usize, code.clone()),
        };
        HistoryReply::new(cells[cells.len().saturating_sub(keep.max(0) as usize)..].iter().map(entry).collect())
    }
}

fn matches_glob(pattern: &str, text: &str) -> bool {
    let (Ok(pattern), Ok(text)) = (std::ffi::CString::new(pattern), std::ffi::CString::new(text)) else { return false };
    // SAFETY: both are C strings.
    unsafe { libc::fnmatch(pattern.as_ptr(), text.as_ptr(), 0) == 0 }
}

/// The protocol counts a cursor in characters.
fn byte_offset(code: &str, cursor: usize) -> usize {
    code.char_indices().nth(cursor).map_or(code.len(), |(offset, _)| offset)
}
