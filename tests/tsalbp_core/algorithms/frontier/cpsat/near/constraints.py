def constrain(feature, model):
    model.add(model.station_of[-1] - model.station_of[0] == feature.options["near"])
