from experiments.present.line.view import LineView


def headline(_: object, line: LineView) -> str:
    return line.headline
