"""Signals, threads, other processes, and the command."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from definitions import slack_step

import bubble_words as bw

COMMAND = Path(sys.executable).with_name("bubble")


def command(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, check=False)


# Each would take hours. The thread that interrupts it runs only if the call frees the lock.
@pytest.mark.parametrize(
    "call",
    [
        "bw.words('pnw | pnw', 50).count()",
        "bw.words('pnw', 24, alphabet=4).count()",
        "bw.words('necklace', 44, weight=22)[10**10 * 4]",
        "next(iter(bw.words('pnw & !pnw', 60)))",
        "sum(len(batch) for batch in bw.words('all', 60).batches('u64'))",
        "bw.words('all', 60).write(os.devnull)",
        "next(iter(bw.words('all', 60).filter(str.isalpha)))",
        "bw.compare(['pnw', 'necklace'], 44).summary",
        "bw.words('up-to:torus:60x60,grid:60x60', weight=3).class_sizes()",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    script = f"""
import os, signal, threading, bubble_words as bw
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(bw.words('dyck', 8).count())
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert (run.stdout, run.stderr) == (b"14\n", b"")


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_listings_work_in_other_processes(method):
    mine = bw.from_machine(3, lambda *move: slack_step(*move), lambda slack: True)
    listings = [bw.words("pnw", 36), bw.words(mine, 30), bw.words("necklace", 9, alphabet=3)[5:]]
    # The parent has threads by now, which a child of fork lacks.
    counts, text = [listing.count() for listing in listings], "110100" * 9000
    form = bw.normal_form(text)
    listings[0] = bw.words("pnw", 36)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(len, listings).get(120) == counts
        assert pool.apply_async(bw.normal_form, [text]).get(120) == form


def test_threads_share_a_listing():
    listing, found = bw.words("lyndon", 18), []
    threads = [threading.Thread(target=lambda: found.append(list(listing))) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [len(set(words)) for words in found] == [14_532] * 4  # OEIS A001037


def test_numpy_loads_only_for_an_array():
    script = (
        "import sys, bubble_words as bw; list(bw.words('pnw', 5)); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"False\n"


def test_the_command_is_installed():
    assert command("list", "pnw", "-n", "5", "-d", "3").stdout == "11010\n10101\n11001\n11100\n"
    assert [command("check", "pnw", word).returncode for word in ("10", "01", "x")] == [0, 1, 2]
    sampled = command("sample", "dyck", "-n", "60", "--count", "3", "--seed", "7").stdout
    assert sampled.split() == bw.words("dyck", 60).sample(3, seed=7)


def test_ctrl_c_stops_the_command():
    def hear():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    arguments = [COMMAND, "list", "all", "-n", "60"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, preexec_fn=hear) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == -signal.SIGINT


def test_the_command_shares_the_files_of_an_index(tmp_path):
    ours, theirs, text = tmp_path / "ours", tmp_path / "theirs", tmp_path / "text"
    text.write_text("10011011001001")
    bw.JumbledIndex(bw.read_text(text)).save(ours)
    command("jumbled", "index", "--file", text, "-o", theirs)
    assert ours.read_bytes() == theirs.read_bytes()
    assert bw.JumbledIndex.load(theirs).ones_range(6) == range(2, 5)


def test_a_check_works_again_in_a_child_of_fork():
    script = """
import os, bubble_words as bw
def is_prefix_normal(word):
    ends = range(len(word) + 1)
    return all(word[a:b].count("1") <= word[: b - a].count("1") for b in ends for a in range(b))
bw.check("pnw", is_prefix_normal, 9)
if os.fork() == 0:
    import signal
    signal.alarm(100)
    bw.check("pnw", is_prefix_normal, 9)
    os._exit(0)
print(os.wait()[1])
"""
    assert subprocess.check_output([sys.executable, "-W", "ignore", "-c", script]) == b"0\n"
