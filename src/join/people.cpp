#include "join/people.hpp"

#include <algorithm>
#include <array>

namespace autoprep {
namespace {

// As Name spells them: folded, and without a plural's s.
constexpr std::string_view kPeople =
    " people person user staff employee personnel member customer client contact author player teacher instructor "
    "professor faculty student doctor physician nurse patient agent driver worker salesperson salespeople manager "
    "mitarbeiter benutzer kunde kunden personen lehrer spieler usuario empleado funcionario pessoa persona cliente "
    "vendedor vendedore utilisateur employe personne utente dipendente medewerker gebruiker ";
constexpr std::string_view kOtherRoles = " rep head lead boss chair coach captain host guest friend recipient ";
constexpr std::array<std::string_view, 4> kDoerEndings{"er", "or", "ee", "eur"};
constexpr std::string_view kNoDoers =
    " order number nummer center quarter semester chapter gender color colour floor sector error factor tier cluster "
    "folder parameter filter transfer offer answer paper letter meter counter header container ledger voucher "
    "identifier "
    "indicator degree committee valor setor after other server layer power water weather register ";

}  // namespace

bool holds_people(const Name& table) { return !table.core.empty() && is_one_of(table.core.back(), kPeople); }

bool names_a_person(const Name& column) {
  if (column.core.empty()) return false;
  const std::string& head = column.core.back();
  const auto ends_it = [&](std::string_view ending) { return head.size() > 4 && head.ends_with(ending); };
  return is_one_of(head, " by von par por door ") || is_one_of(head, kPeople) || is_one_of(head, kOtherRoles) ||
         (std::ranges::any_of(kDoerEndings, ends_it) && !is_one_of(head, kNoDoers));
}

}  // namespace autoprep
