"""The fields that only a numerical semigroup has, each as a method."""

from typing import cast

from ._semigroup import Semigroup


class NumericalFields(Semigroup[int]):
    def multiplicity(self) -> int:
        """The smallest positive element, m.

        >>> apery.NumericalSemigroup(3, 7, 11).multiplicity()
        3
        """
        return cast(int, self._field("multiplicity"))

    def frobenius_number(self) -> int:
        """The largest integer outside S, F; it is -1 for N.

        >>> apery.NumericalSemigroup(3, 7, 11).frobenius_number()
        8
        """
        return cast(int, self._field("frobenius_number"))

    def conductor(self) -> int:
        """F + 1, written c.

        >>> apery.NumericalSemigroup(3, 7, 11).conductor()
        9
        """
        return cast(int, self._field("conductor"))

    def type(self) -> int:
        """The number of pseudo-Frobenius numbers, t.

        >>> apery.NumericalSemigroup(3, 7, 11).type()
        2
        """
        return cast(int, self._field("type"))

    def symmetric(self) -> bool:
        """Whether 2g = F + 1.

        >>> apery.NumericalSemigroup(3, 7, 11).symmetric()
        False
        """
        return cast(bool, self._field("symmetric"))

    def pseudo_symmetric(self) -> bool:
        """Whether 2g = F + 2.

        >>> apery.NumericalSemigroup(3, 7, 11).pseudo_symmetric()
        True
        """
        return cast(bool, self._field("pseudo_symmetric"))

    def almost_symmetric(self) -> bool:
        """Whether 2g = F + t.

        >>> apery.NumericalSemigroup(3, 7, 11).almost_symmetric()
        True
        """
        return cast(bool, self._field("almost_symmetric"))

    def irreducible(self) -> bool:
        """Whether S is no intersection of two larger numerical semigroups.

        >>> apery.NumericalSemigroup(3, 7, 11).irreducible()
        True
        """
        return cast(bool, self._field("irreducible"))

    def wilf_number(self) -> int:
        """e(c - g) - c, which Wilf conjectured is never negative.

        >>> apery.NumericalSemigroup(3, 7, 11).wilf_number()
        3
        """
        return cast(int, self._field("wilf_number"))

    def eliahou_number(self) -> int:
        """Eliahou's lower bound for the Wilf number.

        >>> apery.NumericalSemigroup(3, 7, 11).eliahou_number()
        2
        """
        return cast(int, self._field("eliahou_number"))

    def weight(self) -> int:
        """The sum of the gaps, less 1 + 2 + ... + g.

        >>> apery.NumericalSemigroup(3, 7, 11).weight()
        5
        """
        return cast(int, self._field("weight"))

    def kunz_coordinates(self) -> list[int]:
        """For r = 1, ..., m - 1, the q with qm + r in the Apéry set of m.

        >>> apery.NumericalSemigroup(3, 7, 11).kunz_coordinates()
        [2, 3]
        """
        return cast(list[int], self._field("kunz_coordinates"))

    def buchweitz(self) -> bool:
        """Whether g >= 2 and there are more than 3(g - 1) sums of two gaps, so that S is no Weierstrass semigroup.

        >>> apery.NumericalSemigroup(13, 14, 15, 16, 17, 18, 20, 22, 23).buchweitz()
        True
        """
        return cast(bool, self._field("buchweitz"))

    def kunz_face_dimension(self) -> int:
        """The dimension of the least face of the Kunz cone of m that holds the Apéry set.

        >>> apery.NumericalSemigroup(6, 9, 20).kunz_face_dimension()
        2
        """
        return cast(int, self._field("kunz_face_dimension"))

    def fundamental_gaps(self) -> list[int]:
        """The gaps x with 2x and 3x in S.

        >>> apery.NumericalSemigroup(3, 7, 11).fundamental_gaps()
        [5, 8]
        """
        return cast(list[int], self._field("fundamental_gaps"))

    def special_gaps(self) -> list[int]:
        """The pseudo-Frobenius numbers x with 2x in S; [-1] for N.

        >>> apery.NumericalSemigroup(3, 7, 11).special_gaps()
        [8]
        """
        return cast(list[int], self._field("special_gaps"))

    def small_elements(self) -> list[int]:
        """The elements up to the conductor.

        >>> apery.NumericalSemigroup(3, 7, 11).small_elements()
        [0, 3, 6, 7, 9]
        """
        return cast(list[int], self._field("small_elements"))

    def arf(self) -> bool:
        """Whether x + y - z is in S for all elements x >= y >= z.

        >>> apery.NumericalSemigroup(3, 7, 11).arf()
        False
        """
        return cast(bool, self._field("arf"))

    def saturated(self) -> bool:
        """Whether s + d is in S for each positive element s, d being the gcd of the elements up to s.

        >>> apery.NumericalSemigroup(3, 7, 11).saturated()
        False
        """
        return cast(bool, self._field("saturated"))

    def maximal_embedding_dimension(self) -> bool:
        """Whether e = m.

        >>> apery.NumericalSemigroup(3, 7, 11).maximal_embedding_dimension()
        True
        """
        return cast(bool, self._field("maximal_embedding_dimension"))

    def free(self) -> bool:
        """Whether S is built from N by gluing on one generator at a time.

        >>> apery.NumericalSemigroup(3, 7, 11).free()
        False
        """
        return cast(bool, self._field("free"))

    def telescopic(self) -> bool:
        """Whether S is free with its generators glued on in ascending order.

        >>> apery.NumericalSemigroup(3, 7, 11).telescopic()
        False
        """
        return cast(bool, self._field("telescopic"))

    def nearly_gorenstein(self) -> bool:
        """Whether the trace of the canonical ideal holds every positive element.

        >>> apery.NumericalSemigroup(3, 7, 11).nearly_gorenstein()
        True
        """
        return cast(bool, self._field("nearly_gorenstein"))

    def type_sequence(self) -> list[int]:
        """The sizes of the steps from S to N through the duals of the ideals of all elements from s on.

        >>> apery.NumericalSemigroup(3, 7, 11).type_sequence()
        [2, 1, 1, 1]
        """
        return cast(list[int], self._field("type_sequence"))

    def reduction_number(self) -> int:
        """The least positive n with (n + 1)M = m + nM, where M holds the positive elements.

        >>> apery.NumericalSemigroup(3, 7, 11).reduction_number()
        1
        """
        return cast(int, self._field("reduction_number"))

    def tangent_cone_cohen_macaulay(self) -> bool:
        """Whether the associated graded ring of M is Cohen-Macaulay.

        >>> apery.NumericalSemigroup(3, 7, 11).tangent_cone_cohen_macaulay()
        True
        """
        return cast(bool, self._field("tangent_cone_cohen_macaulay"))

    def tangent_cone_gorenstein(self) -> bool:
        """Whether the associated graded ring of M is Gorenstein.

        >>> apery.NumericalSemigroup(3, 7, 11).tangent_cone_gorenstein()
        False
        """
        return cast(bool, self._field("tangent_cone_gorenstein"))

    def hilbert_function(self) -> list[int]:
        """For n from 0 to the reduction number, the number of elements in nM but not in (n + 1)M.

        >>> apery.NumericalSemigroup(4, 5, 11).hilbert_function()
        [1, 3, 3, 4]
        """
        return cast(list[int], self._field("hilbert_function"))

    def multiplicity_sequence(self) -> list[int]:
        """The multiplicities of the semigroup and of its blow-ups, down to 1.

        >>> apery.NumericalSemigroup(9, 20).multiplicity_sequence()
        [9, 9, 2, 2, 2, 2, 1]
        """
        return cast(list[int], self._field("multiplicity_sequence"))

    def microinvariants(self) -> list[int]:
        """For each residue modulo m, the Apéry element less that of the blow-up, over m.

        >>> apery.NumericalSemigroup(4, 7).microinvariants()
        [0, 3, 2, 1]
        """
        return cast(list[int], self._field("microinvariants"))

    def apery_table(self) -> list[tuple[int, ...]]:
        """For n from 0 to the reduction number, the least element of nM in each residue class modulo m.

        >>> apery.NumericalSemigroup(2, 3).apery_table()
        [(0, 3), (2, 3)]
        """
        return cast(list[tuple[int, ...]], self._field("apery_table"))

    def generic(self) -> bool:
        """Whether each relation of a minimal presentation has every minimal generator.

        >>> apery.NumericalSemigroup(3, 4, 5).generic()
        True
        """
        return cast(bool, self._field("generic"))

    def acute(self) -> bool:
        """Whether the last run of consecutive gaps is no longer than the run before it.

        >>> apery.NumericalSemigroup(4, 5, 11).acute()
        True
        """
        return cast(bool, self._field("acute"))

    def homogeneous(self) -> bool:
        """Whether all factorizations of each Apéry element are equally long.

        >>> apery.NumericalSemigroup(5, 6, 7).homogeneous()
        True
        """
        return cast(bool, self._field("homogeneous"))

    def pure(self) -> bool:
        """Whether the maximal Apéry elements all have one order.

        >>> apery.NumericalSemigroup(5, 6, 7).pure()
        True
        """
        return cast(bool, self._field("pure"))

    def m_pure(self) -> bool:
        """Whether the Apéry elements that are maximal when orders must add up all have one order.

        >>> apery.NumericalSemigroup(4, 5, 11).m_pure()
        False
        """
        return cast(bool, self._field("m_pure"))

    def alpha_rectangular(self) -> bool:
        """Whether the Apéry set is the box of the multiples of the generators that it holds.

        >>> apery.NumericalSemigroup(12, 15, 16, 18).alpha_rectangular()
        True
        """
        return cast(bool, self._field("alpha_rectangular"))

    def beta_rectangular(self) -> bool:
        """Whether it is the box of the multiples ha of order h.

        >>> apery.NumericalSemigroup(8, 10, 15).beta_rectangular()
        True
        """
        return cast(bool, self._field("beta_rectangular"))

    def gamma_rectangular(self) -> bool:
        """Whether it is the box of the multiples ha with no other factorization of length h or more.

        >>> apery.NumericalSemigroup(8, 10, 11, 12).gamma_rectangular()
        True
        """
        return cast(bool, self._field("gamma_rectangular"))

    def tangent_cone_buchsbaum(self) -> bool:
        """Whether the associated graded ring of M is Buchsbaum.

        >>> apery.NumericalSemigroup(4, 5, 11).tangent_cone_buchsbaum()
        True
        """
        return cast(bool, self._field("tangent_cone_buchsbaum"))

    def tangent_cone_complete_intersection(self) -> bool:
        """Whether the associated graded ring of M is a complete intersection.

        >>> apery.NumericalSemigroup(8, 10, 11, 12).tangent_cone_complete_intersection()
        True
        """
        return cast(bool, self._field("tangent_cone_complete_intersection"))

    def cyclotomic(self) -> bool:
        """Whether all roots of (1 - t) times the Hilbert series are roots of unity.

        >>> apery.NumericalSemigroup(5, 6, 7, 8).cyclotomic()
        False
        """
        return cast(bool, self._field("cyclotomic"))

    def plane_curve(self) -> bool:
        """Whether it is the semigroup of a plane branch.

        >>> apery.NumericalSemigroup(4, 6, 13).plane_curve()
        True
        """
        return cast(bool, self._field("plane_curve"))

    def maximal_denumerant(self) -> int:
        """The most factorizations of greatest length that an element has.

        >>> apery.NumericalSemigroup(5, 6, 7, 8).maximal_denumerant()
        4
        """
        return cast(int, self._field("maximal_denumerant"))

    def homogeneous_catenary_degree(self) -> int:
        """The catenary degree of the affine semigroup of (1, 0) and the (1, a).

        >>> apery.NumericalSemigroup(3, 5).homogeneous_catenary_degree()
        5
        """
        return cast(int, self._field("homogeneous_catenary_degree"))

    def residue(self) -> int:
        """The number of elements outside the trace of the canonical ideal.

        >>> apery.NumericalSemigroup(3, 7, 8).residue()
        2
        """
        return cast(int, self._field("residue"))
