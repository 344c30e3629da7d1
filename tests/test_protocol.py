"""The kernel speaks the Jupyter protocol."""

import json

import jupyter_kernel_test
import pytest
import zmq
from harness import PATIENCE


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "gorenstein"
    language_name = "rust"
    file_extension = ".rs"
    code_hello_world = 'println!("hello, world");'
    code_stderr = 'eprintln!("oh no");'
    completion_samples = [{"text": "dual_alg", "matches": {"dual_algebra"}}, {"text": "%he", "matches": {"%help"}}]
    complete_code_samples = ["1", "let a = 1;", "fn f() {\n}", "%help", "// nothing"]
    incomplete_code_samples = ["fn f() {", "let a =", "1 +", 'algebra("x^2,', "%%analyze\nx^2"]
    invalid_code_samples = ["f(]", "1 + 2)", "let = 3; 4", "%nonsense"]
    code_generate_error = 'panic!("on purpose");'
    code_execute_result = [
        {"code": "6 * 7", "result": "42"},
        {"code": 'algebra("x^2, y^3")?.length()', "result": "6"},
    ]
    code_display_data = [{"code": 'display(poly("x^2")?);', "mime": "text/latex"}]
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "algebra"
    # The kernel has no pager, and no way for a cell to clear its output.
    test_pager = None
    test_clear_output = None


def test_a_cell_is_a_conversation(kernel):
    reply = kernel.run('println!("a"); 1')
    kinds = [message["content"].get("execution_state", message["msg_type"]) for message in reply.messages]
    assert kinds == ["busy", "execute_input", "stream", "execute_result", "idle"]
    count = reply.content["execution_count"]
    assert [content["execution_count"] for content in reply.of("execute_input", "execute_result")] == [count, count]
    assert kernel.run("").content["execution_count"] == count + 1


def test_a_silent_cell_runs_unseen_and_uncounted(kernel):
    count = kernel.run("").content["execution_count"]
    reply = kernel.execute('let quiet = 5; println!("a"); quiet', silent=True)
    assert {message["msg_type"] for message in reply.messages} == {"status"}
    assert reply.content["execution_count"] == count
    assert kernel.run("quiet").text == "5"


@pytest.mark.parametrize(("stop_on_error", "status"), [(True, "aborted"), (False, "ok")])
def test_cells_waiting_behind_a_failure(kernel, stop_on_error, status):
    requests = [kernel.client.execute(code, stop_on_error=stop_on_error) for code in ("unknown", "1", "2")]
    assert [kernel.answer(request)["status"] for request in requests] == ["error", status, status]
    assert kernel.run("3").text == "3"


def test_the_heartbeat_echoes(kernel):
    with zmq.Context.instance().socket(zmq.REQ) as socket:
        socket.rcvtimeo = PATIENCE * 1000
        socket.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.hb_port}")
        for ping in (b"one", b"\0two"):
            socket.send(ping)
            assert socket.recv() == ping


def send(kernel, kind, content):
    message = kernel.client.session.msg(kind, content)
    kernel.client.shell_channel.send(message)
    return message["header"]["msg_id"]


def test_optional_fields_may_be_left_out(kernel):
    assert kernel.answer(send(kernel, "execute_request", {"code": "1"}))["status"] == "ok"


@pytest.mark.parametrize(
    ("kind", "content", "cause"),
    [("execute_request", {}, "code"), ("complete_request", {"code": 3}, "malformed"), ("odd_request", {}, "odd")],
)
def test_a_bad_request_gets_an_error_reply(kernel, kind, content, cause):
    answer = kernel.answer(send(kernel, kind, content))
    assert answer["status"] == "error"
    assert cause in answer["evalue"]


def test_malformed_forged_and_repeated_messages_are_ignored(kernel):
    kernel.run("let mut runs = 0;")
    session = kernel.client.session

    def frames():
        return session.serialize(session.msg("execute_request", {"code": "runs += 1;"}))

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(list(parts)), *parts]

    good = frames()
    bad = [
        [b"noise"],
        [b"<IDS|MSG>"],
        frames()[:-1],
        [good[0], b"", *good[2:]],
        [good[0], b"0" * 64, *good[2:]],
        [*good[:-1], json.dumps({"code": "runs += 100;"}).encode()],
        signed(b"{", b"{}", b"{}", b"{}"),
        signed(b"[]", b"{}", b"{}", b"\xff"),
    ]
    for message in [*bad, good, good]:
        kernel.client.shell_channel.socket.send_multipart(message)
    for message in bad:
        kernel.client.control_channel.socket.send_multipart(message)
    assert kernel.run("runs").text == "1"
    kernel.client.control_channel.send(session.msg("kernel_info_request"))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["content"]["implementation"] == "gorenstein"


def test_a_client_that_stops_reading_or_leaves_holds_up_nobody(kernel):
    context, address = zmq.Context.instance(), f"tcp://{kernel.manager.ip}"
    with context.socket(zmq.SUB) as deaf, context.socket(zmq.DEALER) as gone:
        deaf.rcvhwm, deaf.rcvbuf = 1, 1024
        deaf.subscribe(b"")
        deaf.connect(f"{address}:{kernel.manager.iopub_port}")
        while not deaf.poll(100):
            kernel.run("")
        gone.connect(f"{address}:{kernel.manager.shell_port}")
        kernel.client.session.send(gone, "execute_request", {"code": "let left_behind = 7;"})
        while kernel.client.get_iopub_msg(timeout=PATIENCE)["content"].get("code") != "let left_behind = 7;":
            pass
        gone.close(linger=0)
        # Far more than the buffers of the connection hold.
        reply = kernel.run('for _ in 0..200 { display("x".repeat(100_000)); }')
        assert len(reply.of("display_data")) == 200
        assert kernel.run("left_behind").text == "7"
