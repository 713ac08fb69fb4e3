from experiments.present.line.front import FrontView

Handout = FrontView
