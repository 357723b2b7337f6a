"""Our templates, compiled, kept where Python keeps its own bytecode and on the same terms."""

import sys
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket


class CompiledTemplates(jinja2.FileSystemBytecodeCache):
    def __init__(self, compiler_file: str) -> None:
        """`compiler_file` sets Jinja2's options, so a change to it outdates all that is kept."""
        folder = Path(cache_from_source(compiler_file)).parent
        super().__init__(str(folder), f"%s.{sys.implementation.cache_tag}.jinja")
        self.compiler = f"{jinja2.__version__}\n{Path(compiler_file).read_text('utf-8')}"

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(self.compiler + source)

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # A damaged file fails in pickle or marshal, in any way.
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)
