# An interior T-girder of a 40 ft bridge, with the fatigue truck. In YAML, quote bar sizes.
name: G1
code: AASHTO LRFD 9
units: US
concrete: {fc: 4.5 ksi}
steel: {grade: A615 Grade 60, coating: epoxy}
section:
  {width: 20, height: 42, cover: 2, stirrup: "#4", flange_width: 90, flange_thickness: 8}
bars:
  - {count: 4, size: "#11"}
  - {count: 4, size: "#11"}
  - {size: "#4", spacing: 6, face: side}
span: {length: 40}
loads:
  - {case: dead, uniform: 0.35}
  - {case: live, uniform: 0.42}
  - {case: live, point: 42, at: 20}
crack_width: {exposure: class 2}
fatigue: {vehicle: HL-93, distribution_factor: 0.45}
anchorages:
  - {name: at the bearing, size: "#11", shape: 180, available: 27, side_cover: 2.5}
