"""Runs a strategy with no schedule around it."""


def finish(steps):
    reply = None
    try:
        while True:
            reply, _ = steps.send(reply)()
    except StopIteration as end:
        return end.value
