import argparse


def fill(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--turns", default=50, help="how many")
    parser.add_argument_group("Clay").add_argument("lump", help="which lump")


def make() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="wedge", description="Wedges clay.")
    parser.add_argument("--firm", action="store_true", help="press hard")
    fill(parser.add_subparsers().add_parser("spiral", help="in a spiral"))
    return parser
