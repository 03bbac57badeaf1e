% Shows  : An uninterpreted function of ground terms. Arithmetic finds that two times are equal, and
%          congruence concludes that a sensor reads the same at both.
% Status : Theorem
tff(reading_type,type,reading: $real > $real).
tff(sent_type,type,sent: $real).
tff(received_type,type,received: $real).
tff(delay_type,type,delay: $real).

tff(transmission,axiom,( received = $sum(sent,delay) & $greatereq(delay,0.0) )).
tff(not_late,axiom,$lesseq(received,sent)).

tff(no_drift,conjecture,$difference(reading(received),reading(sent)) = 0.0).
