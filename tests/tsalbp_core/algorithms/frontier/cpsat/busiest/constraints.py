IGNORES_NUMBERS = True


def expression(objective, model):
    return {station: model.count(station) for station in model.stations}
