"""Effective moduli of two phases, in Christensen's forms: m is the matrix, f the filler, c its share."""

from pressframe.model.measures import MODULUS, NUMBER
from pressframe.model.sheet import Rule

PHASE: tuple[Rule, ...] = (
    ("G_{p}", "Shear modulus, {phase}", MODULUS, "E_{p} / (2 * (1 + nu_{p}))"),
    ("K_{p}", "Bulk modulus, {phase}", MODULUS, "E_{p} / (3 * (1 - 2 * nu_{p}))"),
)

# Composite cylinders: what a beam needs.
ALONG_FIBRES: tuple[Rule, ...] = (
    ("k_m", "Plane-strain bulk modulus, matrix", MODULUS, "K_m + G_m / 3"),
    ("k_f", "Plane-strain bulk modulus, filler", MODULUS, "K_f + G_f / 3"),
    ("q", "Hill's denominator", NUMBER, "(1 - c) * G_m / k_f + c * G_m / k_m + 1"),
    (
        "E",
        "Modulus along the fibres, E11",
        MODULUS,
        "c * E_f + (1 - c) * E_m + 4 * c * (1 - c) * (nu_f - nu_m)^2 * G_m / q",
    ),
    (
        "nu",
        "Poisson's ratio ν12",
        NUMBER,
        "c * nu_f + (1 - c) * nu_m + c * (1 - c) * (nu_f - nu_m) * (G_m / k_m - G_m / k_f) / q",
    ),
    (
        "G",
        "Shear modulus G12",
        MODULUS,
        "G_m * (G_f * (1 + c) + G_m * (1 - c)) / (G_f * (1 - c) + G_m * (1 + c))",
    ),
)

# The three-phase model gives A·x² + 2·B·x + C = 0 for x = G / G_m.
ACROSS_FIBRES: tuple[Rule, ...] = (
    (
        "K_23",
        "Bulk modulus across the fibres",
        MODULUS,
        "k_m + c * (k_f - k_m) * (k_m + G_m) / (k_m + G_m + (1 - c) * (k_f - k_m))",
    ),
    ("r", "Ratio of the shear moduli", NUMBER, "G_f / G_m"),
    ("eta_m", "Kolosov's constant, matrix", NUMBER, "3 - 4 * nu_m"),
    ("eta_f", "Kolosov's constant, filler", NUMBER, "3 - 4 * nu_f"),
    ("a_1", "Three-phase term", NUMBER, "3 * c * (1 - c)^2 * (r - 1) * (r + eta_f)"),
    ("a_2", "Three-phase term", NUMBER, "(r * eta_m - eta_f) * c^3"),
    ("a_3", "Three-phase term", NUMBER, "r * eta_m + (r - 1) * c + 1"),
    (
        "A",
        "Three-phase coefficient",
        NUMBER,
        "a_1 + (eta_m * (r + eta_f) - a_2) * (c * eta_m * (r - 1) - r * eta_m - 1)",
    ),
    (
        "B",
        "Three-phase coefficient",
        NUMBER,
        "a_3 * ((eta_m - 1) * (r + eta_f) - 2 * a_2) / 2 - a_1 "
        "+ c * (eta_m + 1) * (r - 1) * (r + eta_f + a_2) / 2",
    ),
    ("C", "Three-phase coefficient", NUMBER, "a_1 + a_3 * (r + eta_f + a_2)"),
    ("G_23", "Shear modulus across the fibres", MODULUS, "G_m * C / (sqrt(B^2 - A * C) - B)"),
)

SPHERES: tuple[Rule, ...] = (
    (
        "K",
        "Bulk modulus, composite spheres",
        MODULUS,
        "K_m + c * (K_f - K_m) / (1 + (1 - c) * (K_f - K_m) / (K_m + 4 * G_m / 3))",
    ),
    ("r", "Excess of the filler's shear modulus", NUMBER, "G_f / G_m - 1"),
    ("eta_1", "Three-phase term", NUMBER, "r * (7 - 10 * nu_m) * (7 + 5 * nu_f) + 105 * (nu_f - nu_m)"),
    ("eta_2", "Three-phase term", NUMBER, "r * (7 + 5 * nu_f) + 35 * (1 - nu_f)"),
    ("eta_3", "Three-phase term", NUMBER, "r * (8 - 10 * nu_m) + 15 * (1 - nu_m)"),
    ("a_1", "Three-phase term", NUMBER, "r * eta_1 * c^(10 / 3)"),
    (
        "a_2",
        "Three-phase term",
        NUMBER,
        "252 * r * eta_2 * c^(5 / 3) - 2 * (63 * r * eta_2 + 2 * eta_1 * eta_3) * c^(7 / 3)",
    ),
    (
        "A",
        "Three-phase coefficient",
        NUMBER,
        "8 * (4 - 5 * nu_m) * a_1 + a_2 - 50 * r * (7 - 12 * nu_m + 8 * nu_m^2) * eta_2 * c "
        "+ 4 * (7 - 10 * nu_m) * eta_2 * eta_3",
    ),
    (
        "B",
        "Three-phase coefficient",
        NUMBER,
        "75 * r * (3 - nu_m) * nu_m * eta_2 * c - 2 * (1 - 5 * nu_m) * a_1 - a_2 "
        "+ 1.5 * (15 * nu_m - 7) * eta_2 * eta_3",
    ),
    (
        "C",
        "Three-phase coefficient",
        NUMBER,
        "4 * (5 * nu_m - 7) * a_1 + a_2 + 25 * r * (nu_m^2 - 7) * eta_2 * c - (7 + 5 * nu_m) * eta_2 * eta_3",
    ),
    ("G", "Shear modulus, three-phase model", MODULUS, "G_m * (sqrt(B^2 - A * C) - B) / A"),
    ("E", "Modulus", MODULUS, "9 * K * G / (3 * K + G)"),
    ("nu", "Poisson's ratio", NUMBER, "E / (2 * G) - 1"),
)

# Thin platelets lying in the plane of the frame, so that both phases share its strain.
PLATELETS: tuple[Rule, ...] = (
    ("q", "Weighted moduli", MODULUS, "c * E_f * (1 - nu_m^2) + (1 - c) * E_m * (1 - nu_f^2)"),
    (
        "E",
        "Modulus in the plane",
        MODULUS,
        "c * E_f + (1 - c) * E_m + c * (1 - c) * E_f * E_m * (nu_f - nu_m)^2 / q",
    ),
    (
        "nu",
        "Poisson's ratio in the plane",
        NUMBER,
        "(c * nu_f * E_f * (1 - nu_m^2) + (1 - c) * nu_m * E_m * (1 - nu_f^2)) / q",
    ),
    ("G", "Shear modulus in the plane", MODULUS, "c * G_f + (1 - c) * G_m"),
)

RULES = {
    "reinforced_concrete": ALONG_FIBRES,
    "fibres": ALONG_FIBRES + ACROSS_FIBRES,
    "spheres": SPHERES,
    "platelets": PLATELETS,
}
