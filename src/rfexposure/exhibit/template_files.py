"""Where the templates are. This imports nothing heavy, since `status` hashes them."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds them inside the package; a checkout holds them at its top level.
BUILT_IN = (
    _PACKAGE / "templates"
    if (_PACKAGE / "templates").is_dir()
    else _PACKAGE.parents[1] / "templates"
)


def files_under(folder: Path) -> list[Path]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return sorted(
        p for p in files if not any(s.startswith(".") for s in p.relative_to(folder).parts)
    )
