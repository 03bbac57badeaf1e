#pragma once

#include "theory/linear/comparison.h"

namespace sclt {

using VariableTest = absl::FunctionRef<bool(Variable)>;

/// Tidies without Simplex and keeps the meaning: normalises, drops true comparisons, keeps the tightest
/// bounds of each linear form, turns bounds that meet into an equation, and sorts.
/// The `Integer` comparisons come after these, in Hermite normal form and with x Integer for each variable
/// that they confine, and then the `NonInteger` ones. A bound on a form that they confine becomes weak and
/// tight. Returns false if it met a contradiction; the conjunction is then unspecified.
bool tidy(Conjunction& conjunction);

/// Like `tidy`, and also brings the equations into reduced echelon form and substitutes them into the rest.
/// Each equation is solved for its first variable, so parameters are solved for last.
bool solve_equations(Conjunction& conjunction);

/// Model-based projection. `conjunction` must hold under `witness`. The result is tidy, has no variable for
/// which `eliminate` is true, holds under `witness`, and implies that such variables exist.
/// It is the exact projection (Gauss, Fourier-Motzkin) unless a disequality, a blow-up or the rounding of a
/// bound prevents that. A conjunction has finitely many results if its kept variables are integers or
/// bounded, or if it has no integrality.
Conjunction project(Conjunction conjunction, VariableTest eliminate, Valuation witness,
                    bool* exact = nullptr);

/// Exact projection by Gauss and Fourier-Motzkin. Nothing if it met a contradiction, or if it would not be
/// exact: that takes a disequality or `is_integrality` on an eliminated variable.
std::optional<Conjunction> fourier_motzkin(Conjunction conjunction, VariableTest eliminate);

}  // namespace sclt
