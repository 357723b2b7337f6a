"""When garbage is collected. Every command sets this, so it imports nothing heavy."""

import gc


def collect_garbage_rarely() -> None:
    """Layout makes millions of objects that all live until the page is done.

    The default would scan them again and again. One pass after each task frees them instead.
    """
    gc.set_threshold(2_000_000, 5, 5)
