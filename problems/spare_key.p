% Shows  : Untyped first-order logic with equality, and no arithmetic. Whoever opened the door has a key.
%          Only Ada and Ben have one, and Ada was away.
% Status : Theorem
fof(someone_opened,axiom,? [P] : opened(P)).
fof(needs_key,axiom,! [P] : ( opened(P) => ( has_key(P) & ~ away(P) ) )).
fof(key_holders,axiom,! [P] : ( has_key(P) => ( P = ada | P = ben ) )).
fof(alibi,axiom,away(ada)).

fof(it_was_ben,conjecture,opened(ben)).
