"""verify."""

import click

from .. import api
from ..model.errors import InputError
from . import options
from .options import Reading
from .output import emit, progress


@click.command()
@click.argument("certificate")
@click.option("--game", metavar="GAME", help="Confirm that the certificate is about this game.")
@options.reading
@options.as_json
def verify(certificate: str, game: str | None, read: Reading, as_json: bool) -> int:
    """Check a certificate, and say what it proves."""
    options.guard([], certificate, game)
    if game is None and (read.mode or read.settings):
        raise InputError("--mode and --set apply to the file given with --game")
    with progress():
        result = api.verify(certificate, None if game is None else read.game(game))
    about = [f"It is about the game in {game}."] if game and result else []
    lead = "Valid." if result else f"Invalid: {certificate}:"
    return emit(result.to_dict(), [f"{lead} {result.reason}", *about], as_json)
