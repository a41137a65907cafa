"""Stress and linear buckling of the vessel as a solid of revolution.

Only the meridian section is meshed. Round the axis, the displacement is one Fourier harmonic with
n lobes: n = 0 gives the stress, and each n gives one small eigenproblem for buckling.

Start at `vessel_fea`, and go down from there:

    mode_search                   which lobe counts to solve
    section_model                 the stress, and the buckling mode of one lobe count
    mirrored_model, mirror        the same on half of a symmetric vessel, which is quicker
    section_mesh, body            the mesh, and its materials and Gauss points
    element, surface, restraints  the matrices of the solid, the pressure and the supports
    stress                        stresses from displacements
    assembly, banded, ordering    adding the matrices into a band, and solving with it
    eigenvalue                    the lowest buckling load of two bands
"""
