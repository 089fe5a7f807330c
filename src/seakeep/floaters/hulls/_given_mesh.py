"""A user's own panels: cut at the waterline, turned to face the water, checked for holes and divided."""

import numpy as np
from scipy import sparse

from seakeep._errors import InputError
from seakeep._types import Booleans, Floats, Indices
from seakeep.floaters.hulls._divider import Divider
from seakeep.floaters.hulls._hydrostatics import clip, triangles
from seakeep.floaters.hulls._mesh import Mesh, grid_panels, mirror_signs, vector_areas, whole, without_slivers


def mend(panels: Floats, symmetric: tuple[bool, bool]) -> tuple[Mesh, list[str]]:
    """The mesh of panels[panel, 4, xyz], and what had to be changed."""
    small = 1e-5 * np.ptp(panels, axis=(0, 1)).max()
    panels = np.where(np.abs(panels) < small, 0, panels)
    for axis in np.flatnonzero(symmetric):
        if panels[..., axis].min() < 0 < panels[..., axis].max():
            raise InputError(
                f"the mesh is declared symmetric about {'xy'[axis]} = 0, but has panels on both sides"
            )
        panels = panels[panels[..., axis].any(axis=1)]
    panels = _below_water(without_slivers(whole(panels, mirror_signs(*symmetric))))
    if not len(panels):
        raise InputError("no panel lies below z = 0; if z is measured from the keel, give draught=")
    if not panels[..., 2].max() == 0:
        raise InputError(f"the mesh ends at z = {panels[..., 2].max():g}, below the waterline; give draught=")
    corners = _corner_numbers(panels, small)
    _, first = np.unique(np.sort(corners, axis=1), axis=0, return_index=True)
    doubts = [f"{len(panels) - len(first)} repeated panels were left out."] * (len(first) < len(panels))
    panels, corners = panels[np.sort(first)], corners[np.sort(first)]
    flipped = _facing_inward(panels, corners)
    if flipped.any():
        doubts.append(f"{flipped.sum()} of {len(panels)} panels faced into the hull, and were turned round.")
        panels[flipped], corners[flipped] = panels[flipped, ::-1], corners[flipped, ::-1]
    panels = _paired(panels, corners)
    planes = [_is_symmetric(panels, axis, small) for axis in (0, 1)]
    for axis in np.flatnonzero(planes):
        panels = panels[panels[..., axis].sum(axis=1) > 0]
    return Mesh(panels, planes[0], planes[1]), doubts


def _below_water(panels: Floats) -> Floats:
    z = panels[..., 2]
    crossing = triangles(panels[(z.min(axis=1) < 0) & (z.max(axis=1) > 0)])
    pieces = clip(crossing, -crossing[..., 2])[0][:, [0, 1, 2, 2]]
    pieces[pieces[..., 2] > 1e-12 * z.min(initial=0), 2] = 0
    return without_slivers(np.concatenate([panels[(z.min(axis=1) < 0) & (z.max(axis=1) <= 0)], pieces]))


def _corner_numbers(panels: Floats, small: float) -> Indices:
    """One number for the corners that coincide."""
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    points, same = np.unique(panels.reshape(-1, 3), axis=0, return_inverse=True)
    near = KDTree(points).query_pairs(small, output_type="ndarray")
    links = sparse.coo_array((np.ones(len(near)), near.T), shape=(len(points),) * 2)
    return connected_components(links, directed=False)[1][same.ravel()].reshape(-1, 4).astype(np.intp)


def _shared_edges(corners: Indices) -> tuple[Indices, Indices, Indices]:
    """Flat indices of the edges that two panels share, in pairs, and of those that only one has."""
    start, end = corners.ravel(), np.roll(corners, -1, axis=1).ravel()
    real = np.flatnonzero(start != end)
    key = np.minimum(start, end)[real] * corners.size + np.maximum(start, end)[real]
    order = real[np.argsort(key)]
    _, first, count = np.unique(np.sort(key), return_index=True, return_counts=True)
    return order[first[count == 2]], order[first[count == 2] + 1], order[first[count == 1]]


def _refuse_holes(panels: Floats, loose: Indices) -> None:
    """Below the waterline, an edge without a twin must lie along another panel's, as where patches meet."""
    start, end = panels.reshape(-1, 3)[loose], np.roll(panels, -1, axis=1).reshape(-1, 3)[loose]
    along = end - start
    squares = np.sum(along**2, axis=1)
    for edge in np.flatnonzero(start[:, 2] + end[:, 2] < 0):
        offset = (middle := start[edge] + along[edge] / 2) - start
        offset -= along * np.clip(np.sum(offset * along, axis=1) / squares, 0, 1)[:, None]
        near = np.sum(offset**2, axis=1) < 0.01 * np.maximum(squares, squares[edge])
        parallel = (along @ along[edge]) ** 2 > 0.7 * squares * squares[edge]
        if not (near & parallel & (loose // 4 != loose[edge] // 4)).any():
            raise InputError(
                f"the mesh is open near ({', '.join(f'{each:.4g}' for each in middle)}); close the hole"
            )


def _facing_inward(panels: Floats, corners: Indices) -> Booleans:
    from scipy.sparse.csgraph import connected_components

    first, second, loose = _shared_edges(corners)
    _refuse_holes(panels, loose)
    # Each panel stands in the graph twice, as it is and turned round. Neighbours run along their edge both ways.
    count, clash = len(panels), corners.ravel()[first] == corners.ravel()[second]
    links = np.hstack(
        [[first // 4 + count * side, second // 4 + count * (clash ^ side)] for side in (False, True)]
    )
    graph = sparse.coo_array((np.ones(links.shape[1]), links), shape=(2 * count,) * 2)
    as_given, turned = connected_components(graph, directed=False)[1].reshape(2, count)
    patch, normals = np.minimum(as_given, turned), vector_areas(panels)
    by_size = np.argsort(-np.linalg.norm(normals, axis=1))
    closed, flipped = triangles(np.concatenate([panels, panels * [1, 1, -1]])), np.zeros(count, dtype=bool)
    for panel in by_size[np.unique(patch[by_size], return_index=True)[1]]:
        members = patch == patch[panel]
        flipped[members] = (as_given[members] != as_given[panel]) ^ _enters(
            closed, panel, panels[panel], normals[panel]
        )
    return flipped


def _enters(closed: Floats, panel: int, corners: Floats, normal: Floats) -> bool:
    """Whether a ray from a panel along its normal crosses the hull and its image an odd number of times."""
    # Uneven weights keep the ray clear of edges.
    ray = normal / np.linalg.norm(normal) + [0.0131, 0.0173, 0.0097]
    a, b, c = (
        np.delete(closed, [2 * panel, 2 * panel + 1], axis=0).swapaxes(0, 1)
        - [0.231, 0.283, 0.247, 0.239] @ corners
    )
    sides = np.sign(
        [np.cross(a, b) @ ray, np.cross(b, c) @ ray, np.cross(c, a) @ ray, np.sum(np.cross(a, b) * c, axis=1)]
    )
    return bool(np.count_nonzero(np.abs(sides.sum(axis=0)) == 4) % 2)


def _paired(panels: Floats, corners: Indices) -> Floats:
    """Flat pairs of triangles that share their longest edge become one panel, which halves the work."""
    lengths = np.linalg.norm(np.roll(panels, -1, axis=1) - panels, axis=2)
    repeats = corners == np.roll(corners, -1, axis=1)
    longest = ((lengths == lengths.max(axis=1, keepdims=True)) & (repeats.sum(axis=1) == 1)[:, None]).ravel()
    normals = vector_areas(panels)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    first, second, _ = _shared_edges(corners)
    joined = (
        longest[first]
        & longest[second]
        & (np.sum(normals[first // 4] * normals[second // 4], axis=1) > 0.999)
    )
    used, merged = np.zeros(len(panels), dtype=bool), []
    for (one, edge), (other, twin) in zip(
        *(zip(*np.divmod(each[joined], 4), strict=True) for each in (first, second)), strict=True
    ):
        if not used[[one, other]].any():
            used[[one, other]] = True
            start, end = panels[one, edge], panels[one, (edge + 1) % 4]
            tips = [panels[p, (e + 2 + repeats[p, (e + 1) % 4]) % 4] for p, e in ((one, edge), (other, twin))]
            merged.append([end, tips[0], start, tips[1]])
    return np.concatenate([panels[~used], np.reshape(merged, (-1, 4, 3))])


def _is_symmetric(panels: Floats, axis: int, small: float) -> bool:
    from scipy.spatial import KDTree

    if (panels[..., axis].min(axis=1) * panels[..., axis].max(axis=1) < 0).any():
        return False
    boxes = np.hstack([panels.min(axis=1), panels.max(axis=1)])
    images = boxes.copy()
    images[:, [axis, axis + 3]] = -boxes[:, [axis + 3, axis]]
    return bool(KDTree(boxes).query(images)[0].max() < 3 * small)


def divided(mesh: Mesh, divider: Divider) -> Mesh:
    """Panels much larger than the divider's are split. None is ever merged."""
    parts = []
    for panel in mesh.part:
        edges = np.linalg.norm(np.roll(panel, -1, axis=0) - panel, axis=1)
        if not edges.all():
            # A triangle is split best with its sharpest corner doubled.
            three = panel[edges > 0]
            panel = np.roll(three, -int(edges[edges > 0].argmin()), axis=0)[[0, 1, 2, 2]]
            edges = np.linalg.norm(np.roll(panel, -1, axis=0) - panel, axis=1)
        size = min(divider.fine - 0.2 * panel[:, 2].max(), divider.coarse)
        u, v = (np.linspace(0, 1, divider.count(edges[way::2].max() / size) + 1) for way in (0, 1))
        u, v = u[:, None, None], v[None, :, None]
        parts.append(
            grid_panels(
                (1 - v) * ((1 - u) * panel[0] + u * panel[1]) + v * ((1 - u) * panel[3] + u * panel[2])
            )
        )
    return Mesh(
        without_slivers(np.concatenate(parts)), mesh.symmetric_x, mesh.symmetric_y, tuple(divider.divisions)
    )
