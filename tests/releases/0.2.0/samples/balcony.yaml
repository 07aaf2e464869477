# A slab with a cantilevered balcony, to the UK annex. Loads are in kPa.
name: S1
type: slab
code: BS EN 1992-1-1:2004
units: SI
concrete: {grade: C32/40}
steel: {grade: B500B}
section: {height: 220, cover: 30}
bars: {bottom: H12-150, top: H12-150, transverse: H10-250}
span: {length: [5, 1.8], ends: [pinned, free]}
loads:
  - {case: dead, uniform: 1.5}
  - {case: live, uniform: 2.5}
  - {case: dead, point: 1 kN/m, at: 1.8, span: 2}
crack_width: {exposure: XC4}
