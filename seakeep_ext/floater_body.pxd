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

# An imaginary step in one dimension carries the exact derivative through these polynomials.
ctypedef fused number:
    double
    double complex


cdef inline bint given(number dimension) noexcept nogil:
    return dimension == dimension


cdef inline void describe(Kind kind, const number* dimensions, number* body) noexcept nogil:
    """Fill body[Field] from a floater's dimensions, in the order of its class. NaN stands for a default."""
    cdef double quarter_pi = 0.7853981633974483, pontoons = 0, columns = 1
    cdef number coefficient = dimensions[0], vcg = dimensions[2], kxx = dimensions[3], kyy = dimensions[4]
    cdef number draught = dimensions[5], length = dimensions[6], beam = dimensions[7]
    cdef number height = 0, y = 0, x = 0, column_length = length, column_beam = beam, strip = length
    body[<int>STRIP_MASS] = coefficient * (quarter_pi / 2) * beam * beam
    if kind == SEMI:
        pontoons, columns = 2, 4
        height, y, column_beam = dimensions[8], 0.5 * dimensions[9], dimensions[10]
        column_length = dimensions[11] if given(dimensions[11]) else column_beam
        x, strip = 0.5 * (length - column_length), length - 2 * column_length
        body[<int>STRIP_MASS] = coefficient * (2 * quarter_pi) * beam * beam
    cdef number top = draught - height, waterplane = columns * column_length * column_beam
    cdef number below = pontoons * length * beam * height, volume = below + waterplane * top
    cdef number vcb = -0.5 * (below * (draught + top) + waterplane * top * top) / volume
    cdef number added = body[<int>STRIP_MASS] * strip
    cdef number across = waterplane * (y * y + column_beam * column_beam * (1.0 / 12))
    cdef number along = waterplane * (x * x + column_length * column_length * (1.0 / 12))
    # By default the mass lies as the displaced water does, at the height of its centre.
    cdef number roll_inertia = below * (y * y + beam * beam * (1.0 / 12)) + across * top
    cdef number pitch_inertia = below * length * length * (1.0 / 12) + along * top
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
