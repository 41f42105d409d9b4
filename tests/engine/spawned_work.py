"""Work for spawned children. They import this module, so it imports little."""

import os
import time


def own_id():
    print("solver chatter", flush=True)
    yield os.getpid()


def own_id_then_hang():
    yield os.getpid()
    time.sleep(60)


def die():
    os.write(2, b"assertion failed")
    os._exit(3)


def compile_once(note):
    """Stands in for kernels, and notes the process that compiled them."""
    from numba.core import event

    if not note.exists():
        with event.trigger_event("numba:compile"):
            note.write_text(str(os.getpid()))
