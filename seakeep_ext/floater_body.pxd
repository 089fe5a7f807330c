# A closed-form floater as columns on pontoons, with strips of added mass. A box is one column and no pontoon.
# Forces are over rho g and masses over rho, so that neither constant appears.

cpdef enum Kind:
    BOX
    SEMI

cpdef enum Mode:
    HEAVE
    ROLL
    PITCH
    VERTICAL_BENDING

cpdef enum Field:
    # What the wave loads depend on. KEEL and TOP are the depths of the pontoons' bottom and top.
    PONTOON_LENGTH
    PONTOON_BEAM
    COLUMN_LENGTH
    COLUMN_BEAM
    COLUMN_X
    CENTRE_Y
    STRIP_LENGTH
    STRIP_MASS
    KEEL
    TOP
    VCG
    # The oscillators, in the order of Mode.
    HEAVE_STIFFNESS
    ROLL_STIFFNESS
    PITCH_STIFFNESS
    HEAVE_INERTIA
    ROLL_INERTIA
    PITCH_INERTIA
    DAMPING_RATIO
    VOLUME
    ADDED_MASS
    VCB
    FIELDS

cdef enum:
    DIMENSIONS = 12


cdef inline bint given(double dimension) noexcept nogil:
    return dimension == dimension


cdef inline void describe(Kind kind, const double* dimensions, double* body) noexcept nogil:
    """Fill body[Field] from a floater's dimensions, in the order of its class. NaN stands for a default."""
    cdef double quarter_pi = 0.7853981633974483, pontoons = 0, columns = 1
    cdef double coefficient = dimensions[0], vcg = dimensions[2], kxx = dimensions[3], kyy = dimensions[4]
    cdef double draught = dimensions[5], length = dimensions[6], beam = dimensions[7]
    cdef double height = 0, y = 0, x = 0, column_length = length, column_beam = beam, strip = length
    body[<int>STRIP_MASS] = coefficient * (quarter_pi / 2) * beam * beam
    if kind == SEMI:
        pontoons, columns = 2, 4
        height, y, column_beam = dimensions[8], 0.5 * dimensions[9], dimensions[10]
        column_length = dimensions[11] if given(dimensions[11]) else column_beam
        x, strip = 0.5 * (length - column_length), length - 2 * column_length
        body[<int>STRIP_MASS] = coefficient * (2 * quarter_pi) * beam * beam
    cdef double top = draught - height, waterplane = columns * column_length * column_beam
    cdef double below = pontoons * length * beam * height, volume = below + waterplane * top
    cdef double vcb = -0.5 * (below * (draught + top) + waterplane * top * top) / volume
    cdef double added = body[<int>STRIP_MASS] * strip
    cdef double across = waterplane * (y * y + column_beam * column_beam * (1.0 / 12))
    cdef double along = waterplane * (x * x + column_length * column_length * (1.0 / 12))
    # By default the mass lies as the displaced water does, at the height of its centre.
    cdef double roll_inertia = below * (y * y + beam * beam * (1.0 / 12)) + across * top
    cdef double pitch_inertia = below * length * length * (1.0 / 12) + along * top
    if given(kxx):
        roll_inertia = volume * kxx * kxx
    if given(kyy):
        pitch_inertia = volume * kyy * kyy
    if not given(vcg):
        vcg = vcb
    body[<int>PONTOON_LENGTH], body[<int>PONTOON_BEAM] = length, beam
    body[<int>COLUMN_LENGTH], body[<int>COLUMN_BEAM] = column_length, column_beam
    body[<int>COLUMN_X], body[<int>CENTRE_Y], body[<int>STRIP_LENGTH] = x, y, strip
    body[<int>KEEL], body[<int>TOP], body[<int>VCG], body[<int>VCB] = draught, top, vcg, vcb
    body[<int>VOLUME], body[<int>ADDED_MASS], body[<int>DAMPING_RATIO] = volume, added, dimensions[1]
    body[<int>HEAVE_STIFFNESS], body[<int>HEAVE_INERTIA] = waterplane, volume + added
    body[<int>ROLL_STIFFNESS] = across + volume * (vcb - vcg)
    body[<int>ROLL_INERTIA] = roll_inertia + added * y * y
    body[<int>PITCH_STIFFNESS] = along + volume * (vcb - vcg)
    body[<int>PITCH_INERTIA] = pitch_inertia + added * strip * strip * (1.0 / 12)


cdef inline void pull_back(
    Kind kind, const double* dimensions, const double* body, const double* by, double* out
) noexcept nogil:
    """From derivatives by[Field] to those in the DIMENSIONS: `describe` run backwards."""
    cdef double pontoons = 2 * (kind == SEMI), columns = 4 if kind == SEMI else 1, sixth = 1.0 / 6
    cdef double length = body[<int>PONTOON_LENGTH], beam = body[<int>PONTOON_BEAM], strip = body[<int>STRIP_LENGTH]
    cdef double along = body[<int>COLUMN_LENGTH], across = body[<int>COLUMN_BEAM], area = body[<int>HEAVE_STIFFNESS]
    cdef double x = body[<int>COLUMN_X], y = body[<int>CENTRE_Y], keel = body[<int>KEEL], top = body[<int>TOP]
    cdef double volume = body[<int>VOLUME], added = body[<int>ADDED_MASS], vcb = body[<int>VCB]
    cdef double below = pontoons * length * beam * (keel - top), roll = by[<int>ROLL_INERTIA]
    cdef double pitch = by[<int>PITCH_INERTIA], stiff = by[<int>ROLL_STIFFNESS] + by[<int>PITCH_STIFFNESS]
    cdef double by_volume = by[<int>VOLUME] + by[<int>HEAVE_INERTIA] + stiff * (vcb - body[<int>VCG])
    cdef double own_roll = roll, own_pitch = pitch
    out[1], out[2] = by[<int>DAMPING_RATIO], by[<int>VCG] - volume * stiff
    if given(dimensions[3]):
        by_volume += roll * dimensions[3] * dimensions[3]
        out[3], own_roll = 2 * volume * dimensions[3] * roll, 0
    if given(dimensions[4]):
        by_volume += pitch * dimensions[4] * dimensions[4]
        out[4], own_pitch = 2 * volume * dimensions[4] * pitch, 0
    cdef double by_moment = -0.5 * (by[<int>VCB] + volume * stiff + (0 if given(dimensions[2]) else out[2])) / volume
    by_volume += 2 * by_moment * vcb
    cdef double by_added = by[<int>ADDED_MASS] + by[<int>HEAVE_INERTIA] + roll * y * y + pitch * strip * strip / 12
    cdef double by_rolling = by[<int>ROLL_STIFFNESS] + own_roll * top, wide = y * y + across * across / 12
    cdef double by_pitching = by[<int>PITCH_STIFFNESS] + own_pitch * top, long = x * x + along * along / 12
    cdef double by_below = by_volume + by_moment * (keel + top) + own_pitch * length * length / 12
    by_below += own_roll * (y * y + beam * beam / 12)
    cdef double by_area = by[<int>HEAVE_STIFFNESS] + top * (by_volume + by_moment * top)
    by_area += by_rolling * wide + by_pitching * long
    cdef double by_top = by[<int>TOP] + by_moment * below
    by_top += area * (by_volume + 2 * by_moment * top + own_roll * wide + own_pitch * long)
    cdef double by_log_mass = (by[<int>STRIP_MASS] + by_added * strip) * body[<int>STRIP_MASS]
    cdef double by_strip = by[<int>STRIP_LENGTH] + by_added * body[<int>STRIP_MASS] + pitch * added * strip * sixth
    cdef double by_x = by[<int>COLUMN_X] + 2 * x * by_pitching * area
    cdef double by_along = by[<int>COLUMN_LENGTH] + by_area * columns * across + by_pitching * area * along * sixth
    cdef double by_across = by[<int>COLUMN_BEAM] + by_area * columns * along + by_rolling * area * across * sixth
    out[0], out[5] = by_log_mass / dimensions[0], by[<int>KEEL] + by_top + by_moment * below
    out[6] = by[<int>PONTOON_LENGTH] + below * (by_below / length + own_pitch * length * sixth) + by_strip
    out[7] = by[<int>PONTOON_BEAM] + (by_below * below + 2 * by_log_mass) / beam + own_roll * below * beam * sixth
    if kind == SEMI:
        out[6], out[8] = out[6] + 0.5 * by_x, by_below * pontoons * length * beam - by_top
        out[9] = 0.5 * by[<int>CENTRE_Y] + y * (by_rolling * area + own_roll * below + roll * added)
        out[11] = by_along - 0.5 * by_x - 2 * by_strip
        out[10] = by_across + (0 if given(dimensions[11]) else out[11])
    else:
        out[6], out[7] = out[6] + by_along, out[7] + by_across
