"""Takes the fit of fit_world.py to Ji's sum and to a picture of the proton, each with its band.

    python3 proton.py [world.json] [--plot proton.png]

world.json is what `fit_world.py --save` wrote; without it, this fits pseudo-data first. The bands
hold only the errors of that fit's parameters: its E and its gluon's norm are fixed, and nothing
in it keeps the densities positive.
"""

from __future__ import annotations

import argparse
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import fit_world
import skewd

Q2, X = 4, 0.2
COMPTON_FM = 0.2103  # 1 / M
B_FM = np.linspace(0, 1.2, 41)


def evolution(found: skewd.Fit) -> dict[str, Any]:
    return {name: found.settings[name] for name in ("q2_from", "order") if name in found.settings}


def spin_budget(found: skewd.Fit) -> skewd.Band[Any]:
    return found.band(lambda model: skewd.moments(**model, **evolution(found), q2_to=Q2, t=[0]).J)


def densities(found: skewd.Fit, model: dict[str, Any]) -> dict[str, Any]:
    """For u and d at B_FM: q_H, and the distortion -(d q_E / d b^2) / M that goes with b_y."""
    at = dict(xi=0, q2_to=Q2, output_x=[X], b_fm=B_FM, **evolution(found))
    h = skewd.evolve(**at, gpd=model["gpds"]["H"]["gpd"]).gpd
    e = skewd.evolve(**at, source={**model["gpds"]["E"]["source"], "gpd": "E"},
                     b_derivative=True).gpd
    return {quark: (h[quark][:, 0], -COMPTON_FM * e[quark][:, 0]) for quark in "ud"}


def density(radial: Any, b_x: Any, b_y: Any) -> Any:
    """In a proton that moves along +z and is polarized along +x."""
    plain, distortion = (np.interp(np.hypot(b_x, b_y), B_FM, part) for part in radial)
    return plain + b_y * distortion


def picture(found: skewd.Fit) -> Figure:
    b = np.linspace(-0.8, 0.8, 81)
    cut = found.band(lambda model: {quark: density(radial, 0, b)
                                    for quark, radial in densities(found, model).items()})
    figure = Figure(figsize=(12, 3.7), layout="constrained")
    *planes, line = figure.subplots(1, 3)
    for axes, (quark, radial), color in zip(planes, densities(found, found.model).items(),
                                            ("#0072B2", "#D55E00")):
        figure.colorbar(axes.pcolormesh(b, b, density(radial, *np.meshgrid(b, b)), cmap="Blues"))
        axes.set(title=f"{quark} quarks (fm$^{{-2}}$)", xlabel="$b_x$ (fm)", ylabel="$b_y$ (fm)",
                 aspect="equal")
        line.plot(b, cut.central[quark], color=color, linewidth=1, label=quark)
        line.fill_between(b, cut.central[quark] - cut.minus[quark],
                          cut.central[quark] + cut.plus[quark], color=color, alpha=0.3, linewidth=0)
    line.set(title="At $b_x$ = 0, with the fit's band", xlabel="$b_y$ (fm)", ylabel="fm$^{-2}$")
    line.legend(frameon=False)
    figure.suptitle(f"A proton polarized along x, at x = {X} and $Q^2$ = {Q2} GeV$^2$")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("saved", nargs="?", help="a saved fit")
    parser.add_argument("--plot", default="proton.png", help="the picture to write")
    arguments = parser.parse_args()
    found = (skewd.Fit.load(arguments.saved, fit_world.model) if arguments.saved
             else fit_world.fit(None, "nlo"))
    budget = spin_budget(found)
    print(f"Angular momentum at Q^2 = {Q2} GeV^2")
    for parton, (value,) in budget.central.items():
        print(f"  J_{parton:6} = {value:7.4f} +- {budget.plus[parton][0]:.4f}")
    print("The total would be 1/2 if the model kept the sum rules, which this one does not.")
    picture(found).savefig(arguments.plot, dpi=80)


if __name__ == "__main__":
    main()
