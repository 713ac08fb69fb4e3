IGNORES_NUMBERS = True


def constrain(feature, model):
    fewest, most = feature.options["crowd"]
    for station in model.stations:
        model.add(model.count(station) <= most)
        model.add(model.count(station) >= fewest * model.used[station])
