"""Makes this Python find a version's copy of what it has installed from the working tree.

Arguments: the working tree, the copy, a folder for stand-ins, and what `git describe` says of the copy.
It prints the folders to put on PYTHONPATH, before that of the stand-ins.
"""

from __future__ import annotations

import json
import re
import sys
from importlib import metadata, util
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

REPOSITORY, COPY, STAND_INS = (Path(name).resolve() for name in sys.argv[1:4])
DESCRIBED = sys.argv[4]
PROJECT_FILES = ("pyproject.toml", "setup.cfg", "setup.py")


def counterpart(path: Path) -> Path | None:
    """Where a path of the working tree's own source lies in the copy."""
    path = path.resolve()
    if REPOSITORY not in (path, *path.parents):
        return None
    relative = path.relative_to(REPOSITORY)
    prefix = Path(sys.prefix).resolve()
    is_installed = REPOSITORY in prefix.parents and prefix in (path, *path.parents)
    if is_installed or {"site-packages", "node_modules"} & set(relative.parts):
        return None
    return COPY / relative


def project_of(distribution: metadata.Distribution) -> Path | None:
    """The copy of the folder that a distribution was installed from, if that is in the working tree."""
    url = json.loads(distribution.read_text("direct_url.json") or "{}").get("url", "")
    if url.startswith("file:"):
        source = Path(url2pathname(urlparse(url).path))
        return counterpart(source) if source.is_dir() else None
    # `setup.py develop` leaves the metadata beside the source.
    home = Path(str(distribution.locate_file("")))
    if counterpart(home) is None:
        return None
    projects = (it for it in (home, *home.parents) if any((it / name).is_file() for name in PROJECT_FILES))
    return counterpart(next(projects, home))


def first_match(file: Path, pattern: str) -> str | None:
    text = file.read_text(encoding="utf-8", errors="replace") if file.is_file() else ""
    found = re.search(pattern, text, re.MULTILINE)
    return found.group(1) if found else None


def version_of(project: Path, modules: list[Path]) -> str:
    """The version that a build of the project would most likely have."""
    quoted = r"""\s*=\s*["'](\d[^"']*)["']"""
    in_table = r"^\[(?:{})\].*\n(?:(?!\[).*\n)*?[ \t]*version"
    named = first_match(project / "pyproject.toml", r"^\[tool\.hatch\.version\][^\[]*?^path\s*=\s*.([^\"']+)")
    sources = [project / named] if named else []
    for module in modules:
        sources += [
            module / f"{name}.py" for name in ("__init__", "__about__", "__version__", "_version", "version")
        ]
        sources.append(module.with_suffix(".py"))
    places = [
        (project / "pyproject.toml", in_table.format("project") + quoted),
        (project / "pyproject.toml", in_table.format(r"tool\.poetry") + quoted),
        (project / "setup.cfg", in_table.format("metadata") + r"\s*=\s*(\d\S*)"),
        (project / "setup.py", r"\bversion" + quoted),
        *((file, r"^(?:__version__|VERSION)(?:\s*:\s*str)?" + quoted) for file in sources),
        *((project / name, r"^(\d\S*)") for name in ("VERSION", "VERSION.txt", "version.txt")),
    ]
    for file, pattern in places:
        version = first_match(file, pattern)
        if version:
            return version
    # It comes from the tag, as with setuptools-scm.
    tagged = re.search(r"(\d+(?:\.\d+)+.*?)(?:-(\d+)-g(\w+))?$", DESCRIBED)
    if not tagged:
        return "0+unknown"
    number, distance, commit = tagged.groups()
    return f"{number}+{distance}.g{commit}" if distance else number


def redirect_module(name: str, project: Path) -> Path | None:
    """Finds a top-level module in the copy, and returns its path without `.py`."""
    spec = util.find_spec(name)
    places = [*(spec.submodule_search_locations or []), spec.origin] if spec else []
    today = next((Path(place) for place in places if place), None)
    same = today and counterpart(today)
    # A version may have had another layout.
    for module in (same and same.with_suffix(""), project / "src" / name, project / name):
        if module and (any(module.rglob("*.py")) or module.with_suffix(".py").is_file()):
            if module.name != name and not (STAND_INS / name).exists():
                (STAND_INS / name).symlink_to(module, target_is_directory=True)
            return module
    if same:
        message = f"this version has no module {name!r}"
        (STAND_INS / f"{name}.py").write_text(f"raise ModuleNotFoundError({message!r})\n", encoding="utf-8")
    return None


def redirect(distribution: metadata.Distribution, project: Path) -> list[Path]:
    """Writes the metadata that `importlib.metadata.version` reads, and returns the folders of the modules."""
    name = re.sub(r"[-_.]+", "_", distribution.metadata["Name"]).lower()
    listed = (distribution.read_text("top_level.txt") or name).split()
    found = (redirect_module(module, project) for module in listed if module.isidentifier())
    modules = [module for module in found if module]
    version = version_of(project, modules)

    info = STAND_INS / f"{name}.dist-info"
    info.mkdir(exist_ok=True)
    text = distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or ""
    text = re.sub(r"(?m)^Version: .*", lambda _: f"Version: {version}", text, count=1)
    (info / "METADATA").write_text(text, encoding="utf-8")
    for other in ("entry_points.txt", "top_level.txt"):
        (info / other).write_text(distribution.read_text(other) or "", encoding="utf-8")
    return [STAND_INS, *(module.parent for module in modules if module.name in listed)]


def main() -> None:
    # The first entry is the folder of this script.
    folders = [counterpart(Path(entry)) for entry in sys.path[1:]]
    for distribution in list(metadata.distributions()):
        project = project_of(distribution)
        if project:
            folders += redirect(distribution, project)
    print(json.dumps([str(folder) for folder in folders if folder]))


main()
