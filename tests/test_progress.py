"""Progress is shown only once work has proved slow."""

from seatgauge import progress


def test_stages_are_quiet_at_first_and_then_give_a_line_now_and_then(monkeypatch, capsys):
    now = [100.0]
    monkeypatch.setattr(progress.time, "monotonic", lambda: now[0])
    watch = progress.when_slow(progress.Stages().show)
    for second in range(14):
        now[0] = 100.0 + second
        watch("First" if second < 5 else "Second", second / 20)
    assert capsys.readouterr().err.splitlines() == ["First: 10%", "Second: 40%"]
