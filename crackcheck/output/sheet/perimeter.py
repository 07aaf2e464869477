"""The drawing of crack width around the perimeter of a tension zone."""

from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import base_beeby
from crackcheck.output.sheet.drawings import WIDTH
from crackcheck.output.sheet.svg import CONCRETE, PALE_RED, RED, Canvas
from crackcheck.units import LENGTH, Units


def zone_to_draw(zones: list[TensionZone]) -> TensionZone | None:
    """Return the zone with the widest crack, or None if that zone cannot be drawn.

    It can be drawn if its face is a flat top or bottom, with the bars spread across all of it.
    """
    zone = max(zones, key=lambda zone: max(p.opening for p in base_beeby.profile(zone)))
    flat = not (zone.face.side or zone.face.outstand or zone.section.outline.round)
    # Bars in part of a flange have no side face beside them.
    full_width = zone.outer_layer.spread >= zone.face.length + zone.face.flange.overhang - 1e-6
    return zone if flat and full_width else None


def perimeter_drawing(zone: TensionZone, limit: float, units: Units) -> Canvas:
    """Return a drawing of the zone, with the crack widths plotted outward from its surface."""
    outer, points = zone.outer_layer, base_beeby.profile(zone)
    factor = base_beeby.width_factors(zone.materials.plain)[1]
    breadth = outer.spread if outer.edge else 2 * outer.spacing
    depth = max(zone.effective_tension_height, *(p.inward for p in points))
    scale, widest = min(330 / breadth, 85 / depth), max(factor * point.opening for point in points)
    zoom = 48 / max(widest, limit, 1e-9)  # the scale for crack widths
    left, base = WIDTH / 2 - breadth * scale / 2, 16 + depth * scale
    canvas = Canvas(WIDTH, base + 72, "Crack width around the perimeter")
    right, is_top = WIDTH - left, zone.face.fibre == "top"
    transform = f' transform="matrix(1 0 0 -1 0 {canvas.height:g})"' if is_top else ""
    canvas.parts.append(f"<g{transform}>")
    canvas.path([(left, 16.0), (left, base), (right, base), (right, 16.0)], "none", CONCRETE)
    sides = [p for p in points if p.across == 0] if outer.edge else []
    face = [p for p in points if p.inward == 0]
    for edge, sign in ((left, 1), (right, -1)):
        on_face = [(edge + sign * p.across * scale, base + factor * p.opening * zoom) for p in face]
        canvas.path([(on_face[0][0], base), *on_face, (on_face[-1][0], base)], "none", PALE_RED)
        canvas.path(on_face, RED)
        if sides:
            outward = -sign * zoom
            on_side = [
                (edge + outward * factor * p.opening, base - p.inward * scale) for p in sides
            ]
            canvas.path([(edge, on_side[0][1]), *on_side, (edge, base)], "none", PALE_RED)
            canvas.path(on_side, RED)
            canvas.line((edge, 16), (edge, base), stroke_width=1.3)
            limit_x = edge + outward * limit
            canvas.line((limit_x, 16), (limit_x, base), stroke_dasharray="4 3")
    canvas.line((left, base), (right, base), stroke_width=1.3)
    limit_y = base + limit * zoom
    canvas.line((left, limit_y), (right, limit_y), stroke_dasharray="4 3")
    for layer, offset, *_ in zone.layers:
        bars = (
            [(bar.across - outer.centre, bar.diameter) for bar in layer.bars()]
            if outer.edge
            else [(i * outer.spacing, layer.diameter) for i in (-1, 0, 1)]
        )
        for across, diameter in bars:
            centre = (WIDTH / 2 + across * scale, base - offset * scale)
            canvas.dot(centre, max(diameter / 2 * scale, 1.0))
    canvas.parts.append("</g>")
    x, y = right + 56, canvas.height / 2
    canvas.text((x, y - 7), f"widest {units.show(widest, LENGTH)}", fill=RED)
    canvas.text((x, y + 7), f"dashed: limit {units.show(limit, LENGTH)}")
    return canvas
