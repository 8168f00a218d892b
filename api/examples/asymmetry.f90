! gk16's beam spin asymmetry at three angles. Build with:
!   gfortran $(pkg-config --variable=fortran_module skew) asymmetry.f90 $(pkg-config --libs skew)
program asymmetry
    use skew
    use, intrinsic :: iso_fortran_env, only: error_unit
    implicit none
    type(skew_session) :: session
    type(skew_nucleon) :: nucleon
    type(skew_data) :: points
    double precision :: values(3)

    call check(skew_session_create(session))
    call check(skew_nucleon_create_gk16(session, 4d0, nucleon))
    call check(skew_data_create(session, size(values), points))
    call check(skew_data_set(session, points, "observable", ["A_LU"]))
    call check(skew_data_set(session, points, "target", ["proton ", "neutron", "       "]))
    call check(skew_data_set(session, points, "beam_energy", [10.6d0]))
    call check(skew_data_set(session, points, "xb", [0.3d0]))
    call check(skew_data_set(session, points, "q2", [4d0]))
    call check(skew_data_set(session, points, "t", [-0.4d0]))
    call check(skew_data_set(session, points, "phi_deg", [30d0, 90d0, 150d0]))
    call check(skew_observables(session, points, values, nucleon))
    print "(f14.6)", values
    call skew_destroy(points)
    call skew_destroy(nucleon)
    call skew_destroy(session)

contains

    subroutine check(status)
        integer, intent(in) :: status
        if (status == 0) return
        write (error_unit, "(a)") skew_session_error(session)
        error stop
    end subroutine
end program
