% Shows  : A ground problem with a solution, which CDCL(T) finds. Meetings of 1, 1.5 and 0.5 hours fit
%          into one room between 9 and 12, with the review before the planning.
% Status : Satisfiable
tff(review_type,type,review: $real).
tff(planning_type,type,planning: $real).
tff(call_type,type,call: $real).

tff(opens,axiom,( $lesseq(9.0,review) & $lesseq(9.0,planning) & $lesseq(10.0,call) )).
tff(closes,axiom,( $lesseq(review,11.0) & $lesseq(planning,10.5) & $lesseq(call,11.0) )).
tff(review_then_planning,axiom,$lesseq($sum(review,1.0),planning)).
tff(call_or_review,axiom,( $lesseq($sum(call,0.5),review) | $lesseq($sum(review,1.0),call) )).
tff(call_or_planning,axiom,( $lesseq($sum(call,0.5),planning) | $lesseq($sum(planning,1.5),call) )).
