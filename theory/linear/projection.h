#pragma once

#include "theory/linear/comparison.h"

namespace sclt {

using VariableTest = absl::FunctionRef<bool(Variable)>;

/// Tidies without Simplex and keeps the meaning: normalises, drops true comparisons, keeps the tightest
/// bounds of each linear form, turns bounds that meet into an equation, and sorts.
/// Returns false if it met a contradiction; the conjunction is then unspecified.
bool tidy(Conjunction& conjunction);

/// Like `tidy`, and also brings the equations into reduced echelon form and substitutes them into the rest.
/// Each equation is solved for its first variable, so parameters are solved for last.
bool solve_equations(Conjunction& conjunction);

/// Model-based projection. `conjunction` must hold under `witness`. The result is tidy, has no variable for
/// which `eliminate` is true, holds under `witness`, and implies that such variables exist.
/// It is the exact projection (Gauss, Fourier-Motzkin) unless a disequality or a blow-up prevents that.
Conjunction project(Conjunction conjunction, VariableTest eliminate, Valuation witness,
                    bool* exact = nullptr);

/// Exact projection by Gauss and Fourier-Motzkin, for conjunctions without a disequality on an eliminated
/// variable. Nothing if it met a contradiction.
std::optional<Conjunction> fourier_motzkin(Conjunction conjunction, VariableTest eliminate);

}  // namespace sclt
