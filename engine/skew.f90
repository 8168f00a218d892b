! libskew for Fortran 2008. Compile this file with your program, and link with -lskew.
!
! The headers in skew/ say what each function does. Here arrays bring their own sizes,
! texts are ordinary ones, and warnings and their points count from 1. A status is 0 on success.
module skew
    use, intrinsic :: iso_c_binding
    implicit none
    private

    type, public :: skew_session
        type(c_ptr), private :: pointer = c_null_ptr
    end type
    type, public :: skew_gpd
        type(c_ptr), private :: pointer = c_null_ptr
    end type
    type, public :: skew_nucleon
        type(c_ptr), private :: pointer = c_null_ptr
    end type
    type, public :: skew_data
        type(c_ptr), private :: pointer = c_null_ptr
    end type

    public :: skew_session_create, skew_session_copy, skew_session_set, skew_session_reset
    public :: skew_session_error, skew_session_get, skew_session_warning_count
    public :: skew_session_warning_text, skew_session_warning_number
    public :: skew_gpd_create, skew_gpd_create_gk16, skew_gpd_create_lhapdf, skew_gpd_set_source
    public :: skew_gpd_add_powers, skew_gpd_add_gegenbauer, skew_gpd_add_pion_pole
    public :: skew_gpd_set_t_pole, skew_gpd_evolve, skew_gpd_form_factors
    public :: skew_nucleon_create, skew_nucleon_create_gk16, skew_nucleon_add, skew_destroy
    public :: skew_gpd_add_values, skew_gpd_moments, skew_gpd_ioffe, skew_gpd_density
    public :: skew_nucleon_moments
    public :: skew_data_create, skew_data_set, skew_observables

    interface skew_data_set
        module procedure set_numbers, set_names
    end interface
    interface skew_session_set
        module procedure set_number, set_whole, set_text, set_list
    end interface
    interface skew_destroy
        module procedure destroy_session, destroy_gpd, destroy_nucleon, destroy_data
    end interface

    interface
        integer(c_int) function c_session_create(cache_mb, session) &
                bind(c, name="skew_session_create")
            import
            integer(c_size_t), value :: cache_mb
            type(c_ptr), intent(out) :: session
        end function
        integer(c_int) function c_session_copy(session, copy) bind(c, name="skew_session_copy")
            import
            type(c_ptr), value :: session
            type(c_ptr), intent(out) :: copy
        end function
        subroutine c_session_destroy(session) bind(c, name="skew_session_destroy")
            import
            type(c_ptr), value :: session
        end subroutine
        integer(c_int) function c_session_set_number(session, name, value) &
                bind(c, name="skew_session_set_number")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: name(*)
            real(c_double), value :: value
        end function
        integer(c_int) function c_session_set_text(session, name, value) &
                bind(c, name="skew_session_set_text")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: name(*), value(*)
        end function
        integer(c_int) function c_session_set_list(session, name, count, values) &
                bind(c, name="skew_session_set_list")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: name(*)
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: values(*)
        end function
        subroutine c_session_reset(session) bind(c, name="skew_session_reset")
            import
            type(c_ptr), value :: session
        end subroutine
        type(c_ptr) function c_session_error(session) bind(c, name="skew_session_error")
            import
            type(c_ptr), value :: session
        end function
        integer(c_int) function c_session_get(session, name, count, values) &
                bind(c, name="skew_session_get")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: name(*)
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_size_t) function c_session_warning_count(session) &
                bind(c, name="skew_session_warning_count")
            import
            type(c_ptr), value :: session
        end function
        type(c_ptr) function c_session_warning_text(session, index, name) &
                bind(c, name="skew_session_warning_text")
            import
            type(c_ptr), value :: session
            integer(c_size_t), value :: index
            character(kind=c_char), intent(in) :: name(*)
        end function
        real(c_double) function c_session_warning_number(session, index, name) &
                bind(c, name="skew_session_warning_number")
            import
            type(c_ptr), value :: session
            integer(c_size_t), value :: index
            character(kind=c_char), intent(in) :: name(*)
        end function
        integer(c_int) function c_gpd_create(session, layout, spin, q2, gpd) &
                bind(c, name="skew_gpd_create")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: layout(*), spin(*)
            real(c_double), value :: q2
            type(c_ptr), intent(out) :: gpd
        end function
        integer(c_int) function c_gpd_create_gk16(session, name, q2, gpd) &
                bind(c, name="skew_gpd_create_gk16")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: name(*)
            real(c_double), value :: q2
            type(c_ptr), intent(out) :: gpd
        end function
        integer(c_int) function c_gpd_create_lhapdf(session, folder, member, spin, q2, gpd) &
                bind(c, name="skew_gpd_create_lhapdf")
            import
            type(c_ptr), value :: session
            character(kind=c_char), intent(in) :: folder(*), spin(*)
            integer(c_size_t), value :: member
            real(c_double), value :: q2
            type(c_ptr), intent(out) :: gpd
        end function
        subroutine c_gpd_destroy(gpd) bind(c, name="skew_gpd_destroy")
            import
            type(c_ptr), value :: gpd
        end subroutine
        integer(c_int) function c_gpd_set_source(session, gpd, name, value) &
                bind(c, name="skew_gpd_set_source")
            import
            type(c_ptr), value :: session, gpd
            character(kind=c_char), intent(in) :: name(*)
            real(c_double), value :: value
        end function
        integer(c_int) function c_gpd_add_powers(session, gpd, component, kind, b, term_count, &
                terms, t_slope, regge_slope) bind(c, name="skew_gpd_add_powers")
            import
            type(c_ptr), value :: session, gpd
            character(kind=c_char), intent(in) :: component(*), kind(*)
            real(c_double), value :: b, t_slope, regge_slope
            integer(c_size_t), value :: term_count
            real(c_double), intent(in) :: terms(*)
        end function
        integer(c_int) function c_gpd_add_gegenbauer(session, gpd, component, n, d, t_slope) &
                bind(c, name="skew_gpd_add_gegenbauer")
            import
            type(c_ptr), value :: session, gpd
            character(kind=c_char), intent(in) :: component(*)
            integer(c_int), value :: n
            real(c_double), value :: d, t_slope
        end function
        integer(c_int) function c_gpd_add_pion_pole(session, gpd, component, factor) &
                bind(c, name="skew_gpd_add_pion_pole")
            import
            type(c_ptr), value :: session, gpd
            character(kind=c_char), intent(in) :: component(*)
            real(c_double), value :: factor
        end function
        integer(c_int) function c_gpd_set_t_pole(session, gpd, mass2, power) &
                bind(c, name="skew_gpd_set_t_pole")
            import
            type(c_ptr), value :: session, gpd
            real(c_double), value :: mass2, power
        end function
        integer(c_int) function c_gpd_evolve(session, gpd, xi, t, q2_to, count, x) &
                bind(c, name="skew_gpd_evolve")
            import
            type(c_ptr), value :: session, gpd
            real(c_double), value :: xi, t, q2_to
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: x(*)
        end function
        integer(c_int) function c_gpd_form_factors(session, gpd, target, count, xi, q2, t, &
                q2_out, re, im) bind(c, name="skew_gpd_form_factors")
            import
            type(c_ptr), value :: session, gpd, q2_out
            character(kind=c_char), intent(in) :: target(*)
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: xi(*), q2(*), t(*)
            real(c_double), intent(inout) :: re(*), im(*)
        end function
        integer(c_int) function c_nucleon_create(session, nucleon) &
                bind(c, name="skew_nucleon_create")
            import
            type(c_ptr), value :: session
            type(c_ptr), intent(out) :: nucleon
        end function
        integer(c_int) function c_nucleon_create_gk16(session, q2, nucleon) &
                bind(c, name="skew_nucleon_create_gk16")
            import
            type(c_ptr), value :: session
            real(c_double), value :: q2
            type(c_ptr), intent(out) :: nucleon
        end function
        integer(c_int) function c_nucleon_add(session, nucleon, role, gpd) &
                bind(c, name="skew_nucleon_add")
            import
            type(c_ptr), value :: session, nucleon, gpd
            character(kind=c_char), intent(in) :: role(*)
        end function
        subroutine c_nucleon_destroy(nucleon) bind(c, name="skew_nucleon_destroy")
            import
            type(c_ptr), value :: nucleon
        end subroutine
        integer(c_int) function c_data_create(session, points, data) bind(c, name="skew_data_create")
            import
            type(c_ptr), value :: session
            integer(c_size_t), value :: points
            type(c_ptr), intent(out) :: data
        end function
        subroutine c_data_destroy(data) bind(c, name="skew_data_destroy")
            import
            type(c_ptr), value :: data
        end subroutine
        integer(c_int) function c_data_set_numbers(session, data, column, count, numbers) &
                bind(c, name="skew_data_set_numbers")
            import
            type(c_ptr), value :: session, data
            character(kind=c_char), intent(in) :: column(*)
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: numbers(*)
        end function
        integer(c_int) function c_data_set_names(session, data, column, count, names) &
                bind(c, name="skew_data_set_names")
            import
            type(c_ptr), value :: session, data
            character(kind=c_char), intent(in) :: column(*)
            integer(c_size_t), value :: count
            type(c_ptr), intent(in) :: names(*)
        end function
        integer(c_int) function c_observables(session, data, nucleon, count, values) &
                bind(c, name="skew_observables")
            import
            type(c_ptr), value :: session, data, nucleon
            integer(c_size_t), value :: count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
            import
            type(c_ptr), value :: text
        end function
        integer(c_int) function c_gpd_moments(session, gpd, xi, t, q2_to, count, n) &
                bind(c, name="skew_gpd_moments")
            import
            type(c_ptr), value :: session, gpd
            real(c_double), value :: xi, t, q2_to
            integer(c_size_t), value :: count
            integer(c_int), intent(in) :: n(*)
        end function
        integer(c_int) function c_gpd_ioffe(session, gpd, xi, t, q2_to, count, nu) &
                bind(c, name="skew_gpd_ioffe")
            import
            type(c_ptr), value :: session, gpd
            real(c_double), value :: xi, t, q2_to
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: nu(*)
        end function
        integer(c_int) function c_gpd_density(session, gpd, q2_to, derivative, b_count, b_fm, &
                count, x) bind(c, name="skew_gpd_density")
            import
            type(c_ptr), value :: session, gpd
            real(c_double), value :: q2_to
            integer(c_int), value :: derivative
            integer(c_size_t), value :: b_count, count
            real(c_double), intent(in) :: b_fm(*), x(*)
        end function
        integer(c_int) function c_nucleon_moments(session, nucleon, q2_to, count, t) &
                bind(c, name="skew_nucleon_moments")
            import
            type(c_ptr), value :: session, nucleon
            real(c_double), value :: q2_to
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: t(*)
        end function
        integer(c_int) function c_gpd_add_values(session, gpd, component, xi, count, x, values) &
                bind(c, name="skew_gpd_add_values")
            import
            type(c_ptr), value :: session, gpd
            character(kind=c_char), intent(in) :: component(*)
            real(c_double), value :: xi
            integer(c_size_t), value :: count
            real(c_double), intent(in) :: x(*), values(*)
        end function
    end interface

contains

    pure function c_text(text)
        character(*), intent(in) :: text
        character(len_trim(text) + 1, c_char) :: c_text
        c_text = trim(text)//c_null_char
    end function

    function text_at(pointer) result(text)
        type(c_ptr), intent(in) :: pointer
        character(:), allocatable :: text
        character(kind=c_char), pointer :: letters(:)
        call c_f_pointer(pointer, letters, [c_strlen(pointer)])
        allocate (character(size(letters)) :: text)
        text = transfer(letters, text)
    end function

    integer function skew_session_create(session, cache_mb) result(status)
        type(skew_session), intent(out) :: session
        integer, intent(in), optional :: cache_mb
        integer(c_size_t) :: megabytes
        megabytes = 0
        if (present(cache_mb)) megabytes = cache_mb
        status = c_session_create(megabytes, session%pointer)
    end function

    integer function skew_session_copy(session, copy) result(status)
        type(skew_session), intent(in) :: session
        type(skew_session), intent(out) :: copy
        status = c_session_copy(session%pointer, copy%pointer)
    end function

    integer function set_number(session, name, value) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name
        real(c_double), intent(in) :: value
        status = c_session_set_number(session%pointer, c_text(name), value)
    end function

    integer function set_whole(session, name, value) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name
        integer, intent(in) :: value
        status = set_number(session, name, real(value, c_double))
    end function

    integer function set_text(session, name, value) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name, value
        status = c_session_set_text(session%pointer, c_text(name), c_text(value))
    end function

    integer function set_list(session, name, values) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name
        real(c_double), intent(in) :: values(:)
        status = c_session_set_list(session%pointer, c_text(name), size(values, kind=c_size_t), values)
    end function

    subroutine skew_session_reset(session)
        type(skew_session), intent(in) :: session
        call c_session_reset(session%pointer)
    end subroutine

    function skew_session_error(session) result(text)
        type(skew_session), intent(in) :: session
        character(:), allocatable :: text
        text = text_at(c_session_error(session%pointer))
    end function

    integer function skew_session_get(session, name, values) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name
        real(c_double), intent(out) :: values(:)
        status = c_session_get(session%pointer, c_text(name), size(values, kind=c_size_t), values)
    end function

    integer function skew_session_warning_count(session) result(count)
        type(skew_session), intent(in) :: session
        count = int(c_session_warning_count(session%pointer))
    end function

    function skew_session_warning_text(session, index, name) result(text)
        type(skew_session), intent(in) :: session
        integer, intent(in) :: index
        character(*), intent(in) :: name
        character(:), allocatable :: text
        text = text_at(c_session_warning_text(session%pointer, int(index - 1, c_size_t), c_text(name)))
    end function

    real(c_double) function skew_session_warning_number(session, index, name) result(number)
        type(skew_session), intent(in) :: session
        integer, intent(in) :: index
        character(*), intent(in) :: name
        number = c_session_warning_number(session%pointer, int(index - 1, c_size_t), c_text(name))
        if (name == "point") number = number + 1
    end function

    integer function skew_gpd_create(session, layout, spin, q2, gpd) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: layout, spin
        real(c_double), intent(in) :: q2
        type(skew_gpd), intent(out) :: gpd
        status = c_gpd_create(session%pointer, c_text(layout), c_text(spin), q2, gpd%pointer)
    end function

    integer function skew_gpd_create_gk16(session, name, q2, gpd) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: name
        real(c_double), intent(in) :: q2
        type(skew_gpd), intent(out) :: gpd
        status = c_gpd_create_gk16(session%pointer, c_text(name), q2, gpd%pointer)
    end function

    integer function skew_gpd_create_lhapdf(session, folder, member, spin, q2, gpd) result(status)
        type(skew_session), intent(in) :: session
        character(*), intent(in) :: folder, spin
        integer, intent(in) :: member
        real(c_double), intent(in) :: q2
        type(skew_gpd), intent(out) :: gpd
        status = c_gpd_create_lhapdf(session%pointer, c_text(folder), int(member, c_size_t), &
                                     c_text(spin), q2, gpd%pointer)
    end function

    integer function skew_gpd_set_source(session, gpd, name, value) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: name
        real(c_double), intent(in) :: value
        status = c_gpd_set_source(session%pointer, gpd%pointer, c_text(name), value)
    end function

    ! terms(3, n) has N, a and c in each column.
    integer function skew_gpd_add_powers(session, gpd, component, kind, b, terms, t_slope, &
                                         regge_slope) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: component, kind
        real(c_double), intent(in) :: b, terms(:, :), t_slope, regge_slope
        integer(c_size_t) :: count
        count = merge(size(terms, 2), 0, size(terms, 1) == 3)
        status = c_gpd_add_powers(session%pointer, gpd%pointer, c_text(component), c_text(kind), b, &
                                  count, terms, t_slope, regge_slope)
    end function

    integer function skew_gpd_add_gegenbauer(session, gpd, component, n, d, t_slope) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: component
        integer, intent(in) :: n
        real(c_double), intent(in) :: d, t_slope
        status = c_gpd_add_gegenbauer(session%pointer, gpd%pointer, c_text(component), &
                                      int(n, c_int), d, t_slope)
    end function

    integer function skew_gpd_add_pion_pole(session, gpd, component, factor) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: component
        real(c_double), intent(in) :: factor
        status = c_gpd_add_pion_pole(session%pointer, gpd%pointer, c_text(component), factor)
    end function

    integer function skew_gpd_set_t_pole(session, gpd, mass2, power) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        real(c_double), intent(in) :: mass2, power
        status = c_gpd_set_t_pole(session%pointer, gpd%pointer, mass2, power)
    end function

    integer function skew_gpd_evolve(session, gpd, xi, t, q2_to, x) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        real(c_double), intent(in) :: xi, t, q2_to, x(:)
        status = c_gpd_evolve(session%pointer, gpd%pointer, xi, t, q2_to, size(x, kind=c_size_t), x)
    end function

    ! Arrays of unequal sizes are refused.
    integer function skew_gpd_form_factors(session, gpd, target, xi, q2, t, values, q2_out) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: target
        real(c_double), intent(in) :: xi(:), q2(:), t(:)
        complex(c_double_complex), intent(out) :: values(:)
        real(c_double), intent(in), optional :: q2_out(:)
        real(c_double), allocatable, target :: re(:), im(:), outgoing(:)
        type(c_ptr) :: address
        integer(c_size_t) :: count
        count = merge(size(values), 0, all([size(xi), size(q2), size(t)] == size(values)))
        address = c_null_ptr
        if (present(q2_out)) then
            if (size(q2_out) /= size(values)) count = 0
            outgoing = [q2_out, 0.0_c_double]
            address = c_loc(outgoing)
        end if
        allocate (re(size(values)), im(size(values)), source=0.0_c_double)
        status = c_gpd_form_factors(session%pointer, gpd%pointer, c_text(target), count, xi, q2, t, &
                                    address, re, im)
        values = cmplx(re, im, c_double_complex)
    end function

    integer function skew_nucleon_create(session, nucleon) result(status)
        type(skew_session), intent(in) :: session
        type(skew_nucleon), intent(out) :: nucleon
        status = c_nucleon_create(session%pointer, nucleon%pointer)
    end function

    integer function skew_nucleon_create_gk16(session, q2, nucleon) result(status)
        type(skew_session), intent(in) :: session
        real(c_double), intent(in) :: q2
        type(skew_nucleon), intent(out) :: nucleon
        status = c_nucleon_create_gk16(session%pointer, q2, nucleon%pointer)
    end function

    integer function skew_nucleon_add(session, nucleon, role, gpd) result(status)
        type(skew_session), intent(in) :: session
        type(skew_nucleon), intent(in) :: nucleon
        character(*), intent(in) :: role
        type(skew_gpd), intent(in) :: gpd
        status = c_nucleon_add(session%pointer, nucleon%pointer, c_text(role), gpd%pointer)
    end function

    ! Arrays of unequal sizes are refused.
    integer function skew_gpd_add_values(session, gpd, component, xi, x, values) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        character(*), intent(in) :: component
        real(c_double), intent(in) :: xi, x(:), values(:)
        integer(c_size_t) :: count
        count = merge(size(x), 0, size(x) == size(values))
        status = c_gpd_add_values(session%pointer, gpd%pointer, c_text(component), xi, count, x, &
                                  values)
    end function

    integer function skew_gpd_moments(session, gpd, xi, t, q2_to, n) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        real(c_double), intent(in) :: xi, t, q2_to
        integer(c_int), intent(in) :: n(:)
        status = c_gpd_moments(session%pointer, gpd%pointer, xi, t, q2_to, &
                               size(n, kind=c_size_t), n)
    end function

    integer function skew_gpd_ioffe(session, gpd, xi, t, q2_to, nu) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        real(c_double), intent(in) :: xi, t, q2_to, nu(:)
        status = c_gpd_ioffe(session%pointer, gpd%pointer, xi, t, q2_to, &
                             size(nu, kind=c_size_t), nu)
    end function

    integer function skew_gpd_density(session, gpd, q2_to, derivative, b_fm, x) result(status)
        type(skew_session), intent(in) :: session
        type(skew_gpd), intent(in) :: gpd
        real(c_double), intent(in) :: q2_to, b_fm(:), x(:)
        logical, intent(in) :: derivative
        status = c_gpd_density(session%pointer, gpd%pointer, q2_to, merge(1, 0, derivative), &
                               size(b_fm, kind=c_size_t), b_fm, size(x, kind=c_size_t), x)
    end function

    integer function skew_nucleon_moments(session, nucleon, q2_to, t) result(status)
        type(skew_session), intent(in) :: session
        type(skew_nucleon), intent(in) :: nucleon
        real(c_double), intent(in) :: q2_to, t(:)
        status = c_nucleon_moments(session%pointer, nucleon%pointer, q2_to, &
                                   size(t, kind=c_size_t), t)
    end function

    integer function skew_data_create(session, points, data) result(status)
        type(skew_session), intent(in) :: session
        integer, intent(in) :: points
        type(skew_data), intent(out) :: data
        status = c_data_create(session%pointer, int(points, c_size_t), data%pointer)
    end function

    integer function set_numbers(session, data, column, numbers) result(status)
        type(skew_session), intent(in) :: session
        type(skew_data), intent(in) :: data
        character(*), intent(in) :: column
        real(c_double), intent(in) :: numbers(:)
        status = c_data_set_numbers(session%pointer, data%pointer, c_text(column), &
                                    size(numbers, kind=c_size_t), numbers)
    end function

    integer function set_names(session, data, column, names) result(status)
        type(skew_session), intent(in) :: session
        type(skew_data), intent(in) :: data
        character(*), intent(in) :: column, names(:)
        character(kind=c_char), allocatable, target :: letters(:, :)
        type(c_ptr), allocatable :: addresses(:)
        integer :: i
        allocate (letters(len(names) + 1, size(names)), addresses(size(names)))
        do i = 1, size(names)
            letters(:len_trim(names(i)) + 1, i) = transfer(c_text(names(i)), [c_null_char])
            addresses(i) = c_loc(letters(1, i))
        end do
        status = c_data_set_names(session%pointer, data%pointer, c_text(column), &
                                  size(names, kind=c_size_t), addresses)
    end function

    ! Without `nucleon`, the data have the form factors.
    integer function skew_observables(session, data, values, nucleon) result(status)
        type(skew_session), intent(in) :: session
        type(skew_data), intent(in) :: data
        real(c_double), intent(out) :: values(:)
        type(skew_nucleon), intent(in), optional :: nucleon
        type(c_ptr) :: address
        address = c_null_ptr
        if (present(nucleon)) address = nucleon%pointer
        status = c_observables(session%pointer, data%pointer, address, size(values, kind=c_size_t), values)
    end function

    subroutine destroy_data(data)
        type(skew_data), intent(inout) :: data
        call c_data_destroy(data%pointer)
        data%pointer = c_null_ptr
    end subroutine

    subroutine destroy_session(session)
        type(skew_session), intent(inout) :: session
        call c_session_destroy(session%pointer)
        session%pointer = c_null_ptr
    end subroutine

    subroutine destroy_gpd(gpd)
        type(skew_gpd), intent(inout) :: gpd
        call c_gpd_destroy(gpd%pointer)
        gpd%pointer = c_null_ptr
    end subroutine

    subroutine destroy_nucleon(nucleon)
        type(skew_nucleon), intent(inout) :: nucleon
        call c_nucleon_destroy(nucleon%pointer)
        nucleon%pointer = c_null_ptr
    end subroutine
end module
