! The form factors of a model of your own. Build with:
!   gfortran $(pkg-config --variable=fortran_module skew) model.f90 $(pkg-config --libs skew)
program model
    use skew
    use, intrinsic :: iso_fortran_env, only: error_unit
    implicit none
    type(skew_session) :: session
    type(skew_gpd) :: gpd
    complex(kind(1d0)) :: values(2)
    integer :: i

    call check(skew_session_create(session))
    call check(skew_session_set(session, "order", "nlo"))
    call check(skew_session_set(session, "flavors", 4))
    call check(skew_gpd_create(session, "flavors", "unpolarized", 4d0, gpd))
    call check(skew_gpd_add_powers(session, gpd, "u", "valence", 1d0, &
                                   reshape([5.1d0, 0.2d0, 3d0], [3, 1]), 0d0, 0.9d0))
    call check(skew_gpd_set_t_pole(session, gpd, 0.71d0, 2d0))
    call check(skew_gpd_add_powers(session, gpd, "gluon", "", 2d0, &
                                   reshape([1.7d0, 0.1d0, 5d0], [3, 1]), 2d0, 0.15d0))
    call check(skew_gpd_add_gegenbauer(session, gpd, "u", 1, -1.5d0, 1d0))
    call check(skew_gpd_form_factors(session, gpd, "proton", [0.01d0, 0.2d0], [8d0, 4d0], &
                                     [-0.2d0, -0.3d0], values))
    print "(2f14.6)", values
    do i = 1, skew_session_warning_count(session)
        write (error_unit, "(a)") skew_session_warning_text(session, i, "code")
    end do
    call skew_destroy(gpd)
    call skew_destroy(session)

contains

    subroutine check(status)
        integer, intent(in) :: status
        if (status == 0) return
        write (error_unit, "(a)") skew_session_error(session)
        error stop
    end subroutine
end program
