import multiprocessing
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from agcode import Code


@pytest.mark.parametrize("name", ["auto", "unique", "ehrhard", "power:ell=2", "list:ell=4:s=2"])
def test_decoders_keep_their_guarantee_beside_erasures(code, sent, name):
    decoder = pickle.loads(pickle.dumps(code.decoder(name)))
    mask = np.arange(64) < 6
    received = code.corrupt(sent, decoder.radius(erasures=6).guaranteed)
    received[:, mask] = 0
    for erasures in [mask, np.tile(mask, (len(sent), 1)).astype(int)]:
        result = decoder.decode(received, erasures=erasures)
        assert result.ok.all() and (result.codewords == sent).all()
        assert (code.encode(result.messages) == sent).all()


@pytest.mark.parametrize("order", [2, 251, 256, 1024, 65537, 2**64 - 2**32 + 1])
def test_a_long_batch_is_the_same_on_any_threads(order, rng):
    keys = {"family": "reed-solomon", "field": order, "length": 40, "dimension": 20, "root_step": 1}
    code = Code(family="bch", field=128, distance=21) if order == 2 else Code(**keys)
    sent = code.encode(rng.integers(order, size=(3000, code.dimension), dtype=np.uint64))
    received = code.corrupt(sent, 10)
    received[::7] = code.corrupt(sent[::7], 19)
    mask = np.zeros(sent.shape, bool)
    mask[::14] = received[::14] != sent[::14]
    lost = np.arange(3000) % 14 == 7
    for threads in [1, 3, None]:
        result = code.decoder("unique").decode(received, mask, threads=threads)
        assert (result.ok == ~lost).all()
        assert (result.codewords == np.where(lost[:, None], received, sent)).all()


def test_any_integer_type_and_memory_order_is_read(code, sent):
    decoder = code.decoder()
    received = code.corrupt(sent, 20)
    before = received.copy()
    unaligned = np.zeros(8 * received.size + 1, np.uint8)[1:].view(np.int64).reshape(sent.shape)
    unaligned[:] = received
    forms = [received.astype(kind) for kind in [*np.typecodes["AllInteger"], ">u2", float, object]]
    forms += [np.asfortranarray(received), received[::-1, ::-1].copy()[::-1, ::-1], unaligned]
    forms += [np.repeat(received, 2, axis=1)[:, ::2], received.tolist(), list(received), received]
    for form in forms:
        assert (decoder.decode(form).codewords == sent).all()
    assert (received == before).all()
    assert decoder.decode(bytes(received[0])).codewords.tolist() == sent[0].tolist()
    assert decoder.decode(received[:0]).messages.shape == (0, 10)


def test_one_word_gives_one_result(code, sent):
    decoder = code.decoder("unique")
    far = code.corrupt(sent[0], 40)
    failure = decoder.decode(far)
    assert decoder.decode(sent[0]).ok is True and failure.ok is False and not failure
    assert (failure.codewords == far).all() and failure.messages.shape == (10,)
    batch = pickle.loads(pickle.dumps(decoder.decode([far, sent[0]])))
    assert repr(batch) == "1 of 2 words decoded"
    with pytest.raises(TypeError, match="ok.all"):
        bool(batch)


def test_words_are_corrupted_and_traced_as_by_the_command(code, sent, command):
    def text(words):
        return "".join(" ".join(map(str, word)) + "\n" for word in words)

    for size in [1, 3]:
        options = f"--errors 26 --seed 5 --interleave {size}".split()
        received = code.corrupt(sent, 26, seed=5, interleave=size)
        assert command("corrupt", code, *options, text=text(sent)) == text(received)
    trace = code.decoder("power", ell=2).trace(received)[0]
    told = command("decode", code, *["--ell", "2", "--trace", "--json"], text=text(received[:1]))
    assert (trace.dimensions, trace.positions) == (told["dimensions"], told["points"])
    assert (trace.codeword == sent[0]).all()


def test_a_list_holds_both_codewords_of_a_tie():
    code = Code(family="reed-solomon", field=16, dimension=2)
    light = code.encode([0, 1])
    word = np.where(np.arange(15) < 8, light, 0)
    found = code.decoder("list", errors=7).decode_list(word)
    assert sorted(found.tolist()) == [[0] * 15, light.tolist()]
    assert [len(words) for words in code.decoder("unique").decode_list([word, light])] == [0, 1]


def test_interleaved_words_are_decoded_together(rng):
    code = Code(family="reed-solomon", field=256, dimension=223)
    sent = code.encode(rng.integers(256, size=(8, 223)))
    received = code.corrupt(sent, 24, interleave=4)
    decoder = pickle.loads(pickle.dumps(code.decoder(interleave=4)))
    assert (decoder.decode(received).codewords == sent).all()
    assert not code.decoder().decode(received).ok.any()
    with pytest.raises(ValueError, match="no multiple"):
        decoder.decode(received[:6])


@pytest.mark.parametrize("name", ["chase:positions=4", "koetter-vardy:ell=4"])
def test_soft_input_reaches_past_hard_decisions(name, rng):
    code = Code(family="reed-solomon", field=16, dimension=9)
    sent = code.encode(rng.integers(16, size=(5, 9)))
    ratios = 5.0 - 10.0 * (sent[:, :, None] >> np.arange(4) & 1).reshape(5, 60)
    ratios[:, 0:20:4] *= -0.01
    assert (code.decoder(name).decode_soft(ratios).codewords == sent).all()
    assert (code.decoder("unique").decode_soft(ratios).codewords != sent).any(axis=1).all()

    likelihoods = np.eye(16)[sent]
    likelihoods[:, :5] += 1.1 * np.eye(16)[sent[:, :5] ^ 9]
    assert (code.decoder(name).decode_likelihoods(likelihoods).codewords == sent).all()
    assert (code.decoder(name).decode_likelihoods(likelihoods[0]).codewords == sent[0]).all()


def test_bad_input_is_refused(code, sent):
    decoder = code.decoder()

    def changed(value, kind):
        words = sent.astype(kind)
        words[3, 5] = value
        return words

    for cause, words in [
        (r"shape is \(12, 63\)", sent[:, 1:]),
        (r"shape is \(1, 12, 64\)", sent[None]),
        (r"shape is \(\)", 3),
        ("too many axes", np.zeros((1,) * 40, int) if np.__version__ >= "2" else sent[None, None]),
        (r"\[3, 5\] is 16, which is outside GF\(16\)", changed(16, np.uint8)),
        ("is 256", changed(256, int)),
        ("is -1", changed(-1, np.int8)),
        ("1.5", changed(1.5, float)),
        ("nan", changed(np.nan, float)),
        ("outside", changed(2**64, object)),
        ("outside", changed(-1, object).tolist()),
        ("differ in length", [[0] * 64, [0]]),
    ]:
        with pytest.raises(ValueError, match=cause):
            decoder.decode(words)
    for words in ["0" * 64, ["0"] * 64, None, sent.astype(complex), np.ma.array(sent), {0: 1}]:
        with pytest.raises(TypeError):
            decoder.decode(words)
    for cause, call in [
        ("not their positions", lambda: decoder.decode(sent, erasures=[3, 4])),
        ("shape", lambda: decoder.decode(sent, erasures=[True])),
        ("threads", lambda: decoder.decode(sent, threads=0)),
        ("row 0: .*NaN", lambda: decoder.decode_soft(np.full((9, 256), np.nan))),
        ("shape", lambda: decoder.decode_likelihoods(np.ones((64, 15)))),
        ("not all zero", lambda: decoder.decode_likelihoods(np.zeros((64, 16)))),
        ("decode_soft", lambda: code.decoder("chase").decode(sent)),
        ("not a decoder", lambda: code.decoder("best")),
        ("no parameter", lambda: code.decoder("unique", ell=2)),
        ("negative", lambda: code.decoder("power", ell=-1)),
        ("limit", lambda: code.decoder("power", ell=10**6)),
        ("a message of length 10", lambda: code.encode(sent)),
        ("65", lambda: code.corrupt(sent, 65)),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(MemoryError):
        decoder.decode(np.broadcast_to(sent[0], (2**55, 64)))
    with pytest.warns(UserWarning, match="past the decoder's radius of 24"):
        code.decoder("unique", errors=30)


def test_threads_share_a_decoder(code, sent):
    decoder = code.decoder()
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(
            lambda seed: decoder.decode(code.corrupt(sent, 24, seed=seed)), range(40)
        )
    assert all((result.codewords == sent).all() for result in results)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_can_decode(code, sent):
    decoder = code.decoder()
    assert decoder.decode(sent).ok.all()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(decoder.decode, [sent]).get(60).ok.all()


@pytest.fixture
def ctrl_c_is_heard():
    """A background job starts with the signal ignored, and Python then leaves it so."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)


def test_ctrl_c_stops_a_call_that_would_take_hours(code, rng, ctrl_c_is_heard):
    """The timer's thread can send the signal only if the call has released the lock."""
    noise = rng.integers(16, size=(200_000, 64), dtype=np.uint8)
    search = code.decoder("power", ell=2, search=2**20)
    large = Code(field=16, curve="hermitian", divisor="20*inf")
    for call in [lambda: search.decode(noise), lambda: large.weight_distribution(work=62)]:
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            call()
    assert search.decode(np.zeros(64, int)).ok
