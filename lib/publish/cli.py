"""The ``lotbook`` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from . import site
from .places import PublishError

_SITE = Path("_build/html")


def _say(line: str) -> None:
    sys.stdout.write(line + "\n")  # one write, as two threads report
    sys.stdout.flush()


def _build(options: argparse.Namespace) -> None:
    site.build(options.out, _say)


def _serve(options: argparse.Namespace) -> None:
    with site.server(options.dir, options.port) as server:
        _say(f"Serving http://127.0.0.1:{server.server_port}/ (Ctrl-C stops it)")
        server.serve_forever()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lotbook", description="Accept or Reject: reliability sampling plans, reproduced."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    build = commands.add_parser("build", help="run the notebooks and write the site")
    build.add_argument("--out", type=Path, default=_SITE, metavar="DIR", help=f"default {_SITE}")
    build.set_defaults(action=_build)
    serve = commands.add_parser("serve", help="show a built site on this machine")
    serve.add_argument("--dir", type=Path, default=_SITE, help=f"default {_SITE}")
    serve.add_argument("--port", type=int, default=8000, help="default 8000; 0 picks a free one")
    serve.set_defaults(action=_serve)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        options = _parser().parse_args(arguments)
        options.action(options)
    except ModuleNotFoundError as error:
        problem = f"{error.name} is missing; install lotbook with its book extra: '.[book]'"
    except (PublishError, OSError) as error:
        problem = str(error)
    except KeyboardInterrupt:
        return 130
    else:
        return 0
    print(f"lotbook: {problem}", file=sys.stderr)
    return 1
