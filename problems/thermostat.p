% Shows  : An invariant is inductive. A thermostat that starts between 18 and 22 degrees stays there
%          after one more step. The state before the step is a pair of parameters.
% Status : Theorem
tff(safe_type,type,safe: $real > $o).
tff(step_type,type,step: ( $real * $real ) > $o).

tff(safe_range,axiom,! [T: $real] : ( safe(T) <=> ( $lesseq(18.0,T) & $lesseq(T,22.0) ) )).
tff(heat_or_cool,axiom,
    ! [T: $real,Next: $real] :
      ( step(T,Next)
     => ( ( $less(T,20.0) & $less(T,Next) & $lesseq(Next,$sum(T,2.0)) )
        | ( $greatereq(T,20.0) & Next = $difference($product(0.95,T),0.5) ) ) )).

tff(stays_safe,conjecture,! [T: $real,Next: $real] : ( ( safe(T) & step(T,Next) ) => safe(Next) )).
