from experiments.present.line.front import FrontView

hand_out = FrontView.of
